import { HttpErrorResponse, HttpResponse } from '@angular/common/http';
import {
  AbortError,
  createMagicAborter,
  type RequestEvent,
  ResponseValidationError,
} from 'ngx-request-aborter';
import { reasonOf } from '../../../testing/promises';
import { setUp } from '../../../testing/set-up';

describe('resources and requesters', () => {
  let app: ReturnType<typeof setUp>;
  beforeEach(() => (app = setUp()));
  const servers = () => app.service.createResource({ url: '/s/:id', params: { id: '@id' } });
  const lines = () =>
    app
      .sent()
      .map(
        ({ request }) => `${request.method} ${request.urlWithParams} ${request.serializeBody()}`,
      );
  const cancelled = () => app.sent().map((request) => request.cancelled);

  it('have the default actions, with a body or without', () => {
    const api = servers();
    api.get({ id: 1 });
    api.query({ q: 'x' });
    api.save({ name: 'n' });
    api.update({ id: 2 });
    api.patch({ id: 3 }, { id: 4 });
    api.patch({ id: 3 }, undefined);
    api.remove({ id: 5 });
    api.delete({ id: 6 });
    expect(lines()).toEqual([
      'GET /s/1 null',
      'GET /s?q=x null',
      'POST /s {"name":"n"}',
      'PUT /s/2 {"id":2}',
      'PATCH /s/3 {"id":4}',
      'PATCH /s/3 null',
      'DELETE /s/5 null',
      'DELETE /s/6 null',
    ]);
  });

  it('take custom actions, and change only what an override names', () => {
    const api = app.service.createResource({
      url: '/s/:id',
      options: { id: '@id' },
      actions: {
        update: { params: { force: true } },
        reboot: { method: 'post', url: '/s/:id/reboot', hasBody: false },
        purge: { method: 'DELETE', url: '/s', hasBody: true, params: { id: null } },
      },
    });
    api.update({ id: 1 });
    api.reboot({ id: 2 });
    api.purge([1, 2]);
    expect(lines()).toEqual([
      'PUT /s/1?force=true {"id":1}',
      'POST /s/2/reboot null',
      'DELETE /s [1,2]',
    ]);
  });

  it('carry nothing of one execute into the next', () => {
    const requester = app.service.createHttpRequester({ url: '/s/:id', method: 'POST' });
    requester.execute({ id: 1 }, { q: 2 }, { b: 3 });
    requester.execute();
    expect(lines()).toEqual(['POST /s/1?q=2 {"b":3}', 'POST /s null']);
  });

  it('resolve with the body, or the response if asked', async () => {
    const [body, response] = [servers().get(), servers().with({ observe: 'response' }).get()];
    app.sent().forEach((request) => request.flush({ id: 1 }, { headers: { Total: '9' } }));
    expect(await body).toEqual({ id: 1 });
    expect(await response).toBeInstanceOf(HttpResponse);
    expect((await response).headers.get('total')).toBe('9');
  });

  it('reject a failure with HttpErrorResponse', async () => {
    const failure = reasonOf(servers().get());
    app.sent()[0].flush('', { status: 500, statusText: 'Broken' });
    expect(await failure).toBeInstanceOf(HttpErrorResponse);
  });

  it('want an array from query and none from get', async () => {
    const failures = [reasonOf(servers().get()), reasonOf(servers().query())];
    const [get, query] = app.sent();
    get.flush([]);
    query.flush({});
    const errors = await Promise.all(failures);
    expect(errors).toEqual([
      jasmine.any(ResponseValidationError),
      jasmine.any(ResponseValidationError),
    ]);
    expect(errors[0].message).toMatch(/GET \/s\/:id.*got an array.*query\(\)/);
    expect(errors[1].message).toMatch(/expected an array.*transformResponse/);
  });

  it('give null for an empty reply, and no items for an empty query', async () => {
    const results = Promise.all([servers().get(), servers().save({}), servers().query()]);
    app.sent().forEach((request) => request.flush(null, { status: 204, statusText: 'No Content' }));
    expect(await results).toEqual([null, null, []]);
  });

  it('transform the body after reading its params, and the reply before checking it', async () => {
    const api = servers().with({
      transformRequest: (server) => ({ server }),
      transformResponse: (reply: { items: number[] }) => reply.items,
    });
    api.update({ id: 1 });
    expect(lines()).toEqual(['PUT /s/1 {"server":{"id":1}}']);
    const items = api.query();
    app.sent()[0].flush({ items: [1] });
    expect(await items).toEqual([1]);
  });

  it("never throw from a call: what users' functions throw rejects the handle", async () => {
    const fail = () => {
      throw 'boom';
    };
    const api = servers();
    const unsent = [
      api.with({ transformRequest: fail }).save({}),
      api.with({ params: { q: fail } }).get(),
    ].map(reasonOf);
    expect(app.sent()).toEqual([]);
    const answered = reasonOf(api.with({ transformResponse: fail }).get());
    app.sent()[0].flush({});
    expect(await Promise.all([...unsent, answered])).toEqual(['boom', 'boom', 'boom']);
    expect(api.pending()).toBe(0);
  });

  it('refuse a body on a GET', async () => {
    const handle = app.service.createHttpRequester({ url: '/s' }).execute({}, {}, { q: 1 });
    expect((await reasonOf(handle)).message).toMatch(/GET \/s cannot have a body/);
    expect(app.sent()).toEqual([]);
  });

  describe('abort', () => {
    it('one call, also after destructuring', async () => {
      const api = servers();
      const { promise, abort } = api.get();
      api.get();
      abort();
      expect(cancelled()).toEqual([true, false]);
      expect(await reasonOf(promise)).toEqual(
        jasmine.objectContaining({ message: 'Aborted', kind: 'manual' }),
      );
    });

    it('one action, in its views too', async () => {
      const api = servers();
      const handle = api.get();
      api.with({}).get();
      api.query();
      api.get.abort();
      expect(cancelled()).toEqual([true, true, false]);
      expect((await reasonOf(handle)).message).toBe('Aborted');
    });

    it('one resource, writes too', async () => {
      const api = servers();
      const handle = api.save({});
      servers().get();
      api.abortAll();
      expect(cancelled()).toEqual([true, false]);
      expect((await reasonOf(handle)).message).toBe('Aborted all');
    });

    it("one view, and not its parent's calls", () => {
      const api = servers();
      const view = api.with({});
      const kept = api.get();
      const inView = view.with({}).get();
      expect([api.outstanding(), view.outstanding()]).toEqual([[kept, inView], [inView]]);
      view.abortAll();
      expect(cancelled()).toEqual([false, true]);
      expect([app.service.pending(), api.pending(), view.pending()]).toEqual([1, 1, 0]);
    });

    it('the whole app, whoever owns the call', async () => {
      for (const abort of [
        () => app.service.abortAll('logout'),
        () => app.service.root.abort('logout'),
      ]) {
        const handles = [servers().save({}), servers().with({ scope: createMagicAborter() }).get()];
        abort();
        expect(await Promise.all(handles.map(reasonOf))).toEqual(['logout', 'logout']);
        expect(cancelled()).toEqual([true, true]);
      }
    });

    it("by any level's signal, and sends nothing under one that has fired", async () => {
      const outer = new AbortController();
      const api = servers()
        .with({ signal: outer.signal })
        .with({ signal: new AbortController().signal });
      const early = api.save({});
      outer.abort('stop');
      const late = api.save({});
      expect(cancelled()).toEqual([true]);
      expect([await reasonOf(early), await reasonOf(late)]).toEqual(['stop', 'stop']);
    });
  });

  it('tell of each call in events: a start and one end', async () => {
    const events: RequestEvent[] = [];
    app.service.events.subscribe((event) => events.push(event));
    const api = servers();
    const handles = [1, 2, 3].map((id) => api.get({ id, q: 'x' }));
    const ends = Promise.allSettled(handles);
    const [first, second] = app.sent();
    first.flush({});
    second.error(new ProgressEvent('error'));
    handles[2].abort();
    await ends;

    expect(events.map(({ type, id }) => `${type} ${id}`).join()).toBe(
      'start 1,start 2,start 3,done 1,error 2,abort 3',
    );
    expect(events.at(-1)).toEqual({
      type: 'abort',
      id: 3,
      method: 'GET',
      url: '/s/3?q=x',
      owner: 'app',
      time: jasmine.any(Number),
      reason: jasmine.any(AbortError),
    });
  });
});
