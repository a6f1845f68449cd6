import { HttpEventType, HttpParams, HttpRequest } from '@angular/common/http';
import { signal } from '@angular/core';
import { withDefaults } from 'ngx-request-aborter';
import { concatMap, defer, firstValueFrom, of, retry, switchMap } from 'rxjs';
import { nextTask, reasonOf } from '../../../testing/promises';
import { setUp } from '../../../testing/set-up';

describe('the request that was meant', () => {
  let app: ReturnType<typeof setUp>;
  let warn: jasmine.Spy;
  beforeEach(() => {
    app = setUp({ features: [withDefaults({ headers: { 'content-type': 'application/json' } })] });
    warn = spyOn(console, 'warn');
  });
  const users = (url = '/u/:id'): any => app.service.createResource({ url, params: { id: '@id' } });
  const post = (): any => app.service.createHttpRequester({ url: '/u', method: 'POST' });
  const lines = () => app.sent().map(({ request }) => `${request.method} ${request.urlWithParams}`);
  const user = { id: 1, password: 'secret' };
  const callback = () => fail('It was called');

  const misread: Record<string, () => PromiseLike<unknown>> = {
    'save(body, callback)': () => users().save(user, callback),
    'save(body, callback, callback)': () => users().save(user, callback, callback),
    'save(callback)': () => users().save(callback),
    'a callback under transformRequest': () =>
      users()
        .with({ transformRequest: (data) => ({ data }) })
        .save(user, callback),
    'save(signal)': () => users().save(signal(user)),
    'save(promise)': () => users().save(Promise.resolve(user)),
    'an async transformRequest': () =>
      users()
        .with({ transformRequest: async () => 1 })
        .save(user),
    'save(file, params)': () => users().save(new Blob(['x']), { id: 1 }),
    'list.map(save)': () => [user].map<any>(users().save)[0],
    'query(callback)': () => users().query(callback),
    'remove(promise)': () => users('/u').remove(Promise.resolve(user)),
    'remove({}, item)': () => users('/u').remove({}, user),
    'remove({ force }, item)': () => users('/u').remove({ force: true }, user),
    'remove({}, ids) with no default': () =>
      (app.service.createResource({ url: '/u' }) as any).remove({}, [1]),
    'get({}, item)': () => users().get({}, user),
    'execute(body, callback)': () => post().execute(user, callback),
    'execute({}, body, callback)': () => post().execute({}, user, callback),
  };
  for (const [name, call] of Object.entries(misread)) {
    it(`cannot be told from ${name}, so nothing is sent`, async () => {
      const error = await reasonOf(call());
      expect(error).toBeInstanceOf(TypeError);
      expect(error.message).toMatch(/cannot take|must be named/);
      expect(error.message).not.toContain('secret');
      expect(lines()).toEqual([]);
    });
  }

  it('is sent despite an ignored callback, with one warning for each action', () => {
    const api = users();
    api.get({ id: 1 }, callback);
    api.with({}).get({ id: 2 }, undefined, callback);
    api.save({}, user, callback);
    post().execute({}, {}, user, callback);
    expect(lines()).toEqual(['GET /u/1', 'GET /u/2', 'POST /u/1', 'POST /u']);
    expect(warn.calls.allArgs()).toEqual(Array(3).fill([jasmine.stringContaining('callback')]));
  });

  it('is sent despite an ignored object, with a warning', () => {
    users().remove({ id: 1 }, user);
    expect(lines()).toEqual(['DELETE /u/1']);
    expect(warn).toHaveBeenCalledOnceWith(jasmine.stringContaining('hasBody'));
  });

  it('is sent quietly when a read is the function of an operator, or the body is a number', () => {
    const api = users();
    of({ id: 1 }, { id: 2 }).pipe(switchMap(api.get)).subscribe();
    [{ id: 3 }].map(api.remove);
    api.update({ id: 4 }, 0);
    api.with({ transformRequest: (read) => read() }).update({ id: 5 }, signal(1));
    expect(lines()).toEqual(['GET /u/1', 'GET /u/2', 'DELETE /u/3', 'PUT /u/4', 'PUT /u/5']);
    expect(warn).not.toHaveBeenCalled();
  });

  it("comes with a warning when the body may be an operator's index", () => {
    of(user)
      .pipe(concatMap(users().save))
      .subscribe({ error: () => undefined });
    expect(warn).toHaveBeenCalledOnceWith(jasmine.stringContaining('concatMap((item)'));
  });

  it("has a form's own content type, and for other bodies the one that it is given", () => {
    const typeOf = (body, headers = {}) => {
      users().with({ headers }).save(body);
      return app.sent()[0].request.headers.get('Content-Type');
    };
    const form = 'application/x-www-form-urlencoded;charset=UTF-8';
    expect(typeOf(new FormData())).toBeNull();
    expect(typeOf(new FormData(), { 'Content-Type': 'multipart/form-data' })).toBeNull();
    expect(typeOf(new HttpParams())).toBe(form);
    expect(typeOf(new URLSearchParams())).toBe(form);
    expect(typeOf(new URLSearchParams(), { 'Content-Type': null })).toBe(form);
    expect(typeOf(new URLSearchParams(), { 'Content-Type': 'text/plain' })).toBe('text/plain');
    for (const body of [new File([], 'a.png', { type: 'image/png' }), new Blob([]), '{}', user]) {
      expect(typeOf(body)).toBe('application/json');
    }
  });

  it('follows from a URL alone, or a config with nulls', () => {
    app.service.createHttpRequester('/u/:id').execute({ id: 1 });
    app.service.createResource({ url: '/u', options: null }).query();
    const nulls: any = { url: '/u', params: null, headers: null, actions: null };
    app.service.createResource({ url: '/u', ...(nulls as object) }).query();
    expect(lines()).toEqual(['GET /u/1', 'GET /u', 'GET /u']);
  });

  it('has the progress options as Angular would set them', () => {
    for (const name of ['reportUploadProgress', 'reportDownloadProgress']) {
      users()
        .with({ [name]: true })
        .get();
      const { request } = app.sent()[0];
      const plain = new HttpRequest('GET', '/u', { [name]: true });
      expect([request[name], request.reportProgress]).toEqual([plain[name], false]);
    }
  });

  describe("by the manual's", () => {
    it("upload example ends on the file's size", () => {
      const shown: number[] = [];
      post()
        .with({
          onProgress: ({ type, loaded }) => {
            if (type === HttpEventType.UploadProgress) shown.push(loaded);
          },
        })
        .execute({}, {}, new Blob(['abc']));
      const [upload] = app.sent();
      upload.event({ type: HttpEventType.UploadProgress, loaded: 3 });
      upload.event({ type: HttpEventType.DownloadProgress, loaded: 99 });
      expect(shown).toEqual([3]);
    });

    it('defer is sent on each subscription, and not before', async () => {
      const api = app.service.createResource({ url: '/u' });
      const read = defer(() => api.get()).pipe(retry(1));
      expect(lines()).toEqual([]);
      const result = firstValueFrom(read);
      app.sent()[0].flush('', { status: 500, statusText: 'Broken' });
      await nextTask();
      app.sent()[0].flush({ id: 1 });
      expect(await result).toEqual({ id: 1 });
    });
  });
});
