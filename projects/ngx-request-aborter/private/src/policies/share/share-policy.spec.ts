import { HttpEventType, HttpResponse } from '@angular/common/http';
import { createMagicAborter } from 'ngx-request-aborter';
import { EMPTY, of } from 'rxjs';
import { failWith, policyApp } from '../../../../testing/policy-app';
import { reasonOf } from '../../../../testing/promises';

describe('sharing', () => {
  for (const [config, requests] of [
    [{}, 2],
    [{ share: true }, 1],
    [{ cache: true }, 1],
    [{ overlap: 'latest' }, 1],
    [{ cache: true, share: false }, 2],
    [{ cache: { disabled: true } }, 2],
  ] as const) {
    it(`sends ${requests} for two identical reads with ${JSON.stringify(config)}`, () => {
      const { items, sent } = policyApp();
      items(config).query();
      items(config).query();
      expect(sent().length).toBe(requests);
    });
  }

  for (const leaver of [0, 1]) {
    it(`answers the other widget when widget ${leaver} leaves`, async () => {
      const { items, answer } = policyApp();
      const scopes = [createMagicAborter(), createMagicAborter()];
      const calls = scopes.map((scope) => items({ share: true, scope }).query());
      scopes[leaver].abort();
      expect((await reasonOf(calls[leaver])).name).toBe('AbortError');
      expect(await answer(calls[1 - leaver], [1])).toEqual([1]);
    });
  }

  it('cancels when the last caller leaves, and then sends the same call anew', async () => {
    const { items, only, answer } = policyApp();
    const api = items({ cache: true });
    const calls = [api.query(), api.query()];
    const request = only();
    calls[0].abort();
    expect(request.cancelled).toBeFalse();
    calls[1].abort();
    expect(request.cancelled).toBeTrue();
    expect(await answer(api.query(), [2])).toEqual([2]);
  });

  it('keeps nothing once the answer is there', async () => {
    const { items, answer } = policyApp();
    const api = items({ share: true });
    await answer(api.query(), [1]);
    expect(await answer(api.query(), [2])).toEqual([2]);
  });

  for (const type of ['error', 'abort']) {
    it(`joins no dead request from a listener of the '${type}' event`, async () => {
      const { items, only, answer, service } = policyApp();
      const api = items({ cache: true });
      let again;
      service.events.subscribe((event) => event.type === type && (again ??= api.query()));
      const first = api.query();
      const request = only();
      if (type === 'error') failWith(request, 500);
      else first.abort();
      await reasonOf(first);
      expect(await answer(again, [2])).toEqual([2]);
    });
  }

  it('fails every caller when the request fails', async () => {
    const { items, only } = policyApp();
    const reasons = [1, 2].map(() => reasonOf(items({ share: true }).query()));
    failWith(only(), 500);
    expect((await Promise.all(reasons)).map(({ status }) => status)).toEqual([500, 500]);
  });

  it('fails, and stores nothing, when an interceptor ends with no response', async () => {
    let swallow = true;
    const { items, answer } = policyApp({
      interceptors: [(r, next) => (swallow ? EMPTY : next(r))],
    });
    const api = items({ cache: true });
    expect((await reasonOf(api.query())).message).toContain('no response');
    swallow = false;
    expect(await answer(api.query(), [1])).toEqual([1]);
  });

  it('reports progress to every caller', () => {
    const { items, only } = policyApp();
    const seen: number[] = [];
    [1, 2].forEach(() => items({ share: true, onProgress: (e) => seen.push(e.loaded) }).query());
    only().event({ type: HttpEventType.DownloadProgress, loaded: 5 });
    expect(seen).toEqual([5, 5]);
  });

  it('runs observe, the transform and the schema for each caller, hits too', async () => {
    const { items, only } = policyApp();
    const api = items({ cache: true });
    const validate = () => ({ issues: [{ message: 'No' }] });
    const ask = () =>
      Promise.all([
        reasonOf(api.with({ schema: { '~standard': { validate } } }).query()).then((e) => e.name),
        api.with({ transformResponse: (list) => list.reverse() }).query(),
        api
          .with({ observe: 'response' })
          .query()
          .then(({ headers }) => headers.get('X-Total')),
        api.query(),
      ]);
    const expected = ['ResponseValidationError', [2, 1], '9', [1, 2]];
    const shared = ask();
    only().flush([1, 2], { headers: { 'X-Total': '9' } });
    expect<unknown>(await shared).toEqual(expected);
    expect<unknown>(await ask()).toEqual(expected);
  });

  describe('gives each caller a copy', () => {
    it("so that a sort in place leaves the others the server's order", async () => {
      const { items, answer } = policyApp();
      const api = items({ cache: true });
      const sort = ({ rows }) => rows[0].values.sort();
      const both = Promise.all([api.get().then(sort), api.get()]);
      const [, other] = await answer(both, { rows: [{ values: [2, 1] }] });
      await api.get().then(sort);
      expect([other, await api.get()]).toEqual(Array(2).fill({ rows: [{ values: [2, 1] }] }));
    });

    it('of an ArrayBuffer', async () => {
      const { items, answer } = policyApp();
      const api = items({ cache: true, responseType: 'arraybuffer' });
      new Uint8Array(await answer(api.get(), new Uint8Array([1]).buffer)).fill(9);
      expect([...new Uint8Array(await api.get())]).toEqual([1]);
    });

    it('of dates and cycles that an interceptor made, and keeps its instances whole', async () => {
      const body: any = { at: new Date(5), link: new URL('https://example.com/') };
      body.self = body;
      const { items } = policyApp({ interceptors: [() => of(new HttpResponse({ body }))] });
      const api = items({ cache: true });
      (await api.get()).at.setTime(9);
      const hit = await api.get();
      expect([+hit.at, hit.self === hit, hit.link.host]).toEqual([5, true, 'example.com']);
    });

    it('in which "__proto__" stays a key', async () => {
      const { items, answer } = policyApp();
      const text = '{"__proto__":{"admin":true}}';
      const result = await answer(items({ cache: true }).get(), JSON.parse(text));
      expect([result.admin, JSON.stringify(result)]).toEqual([undefined, text]);
    });
  });

  it('tells each reader of a retry, also after the first has gone', async () => {
    const { items, service, only } = policyApp();
    const retried: number[] = [];
    service.events.subscribe(({ type, id }) => type === 'retry' && retried.push(id));
    const api = items({ share: true, retry: { delay: 10_000 } });
    const [first] = [api.get(), api.get(), api.get()];
    first.abort();
    only().flush('busy', { status: 503, statusText: 'Busy' });
    expect(retried).toEqual([2, 3]);
    api.abortAll();
  });
});
