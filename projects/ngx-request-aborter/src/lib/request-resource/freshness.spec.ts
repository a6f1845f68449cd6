import { HttpClient, ɵwithHttpTransferCache } from '@angular/common/http';
import { signal, TransferState } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { requestAborterInterceptor, requestContext } from 'ngx-request-aborter';
import { firstValueFrom, from, switchMap } from 'rxjs';
import { liveApp } from '../../../testing/live-app';
import { render } from '../../../testing/start-resource';

const NAMED = { cache: { name: 'servers' } };
const awaitToken = (request, next) => from(Promise.resolve()).pipe(switchMap(() => next(request)));
const settle = () => render().then(render);

describe('On a page that is still hydrating,', () => {
  /** Angular's own transfer cache, in which every read has the answer `'page'`. */
  function hydrating(config = {}, interceptors: unknown[] = []) {
    const state = { get: () => ({ b: 'page', h: {}, s: 200, st: 'OK', u: '/s', rt: 'json' }) };
    const providers = [ɵwithHttpTransferCache({}), { provide: TransferState, useValue: state }];
    return liveApp(config, { providers, interceptors });
  }

  for (const live of [true, false]) {
    for (const cache of [true, false]) {
      it(`an optimistic edit stays (live: ${live}, cache: ${cache})`, async () => {
        const { panel, append, confirm, answer, reads } = hydrating({ cache });
        const ref = panel({ live });
        await settle();
        expect([ref.value(), await reads()]).toEqual(['page', []]);
        append(ref).run('+');
        await confirm();
        await settle();
        expect(ref.value()).toBe('page+');
        await answer('saved');
        expect(ref.value()).toBe('saved');
      });
    }

    it(`reload() asks the server (live: ${live})`, async () => {
      const { panel, answer } = hydrating();
      const ref = panel({ live });
      await settle();
      ref.reload();
      await answer('new');
      expect(ref.value()).toBe('new');
    });
  }

  const changes = {
    'a write': ({ api, confirm }) => (api.save({}), confirm()),
    'invalidate()': ({ service }) => service.cache.invalidate('/s/:id'),
    'clear()': ({ service }) => service.cache.clear(),
  };
  for (const [name, change] of Object.entries(changes)) {
    it(`a call after ${name} asks the server`, async () => {
      const app = hydrating();
      expect(await app.api.get()).toBe('page');
      await change(app);
      const result = app.api.get();
      await app.answer('new');
      expect(await result).toBe('new');
    });
  }

  it('a plain read after a write asks the server', async () => {
    const { service, answer } = hydrating({}, [requestAborterInterceptor()]);
    const context = requestContext(NAMED);
    const read = () => firstValueFrom(TestBed.inject(HttpClient).get('/s', { context }));
    expect(await read()).toBe('page');
    service.cache.invalidate('servers');
    const result = read();
    await answer('new');
    expect(await result).toBe('new');
  });

  it("refresh: true takes the page's answer once, and then asks the server", async () => {
    const { api, answer } = hydrating({ cache: true, refresh: true });
    expect(await api.get()).toBe('page');
    const result = api.get();
    await answer('new');
    expect(await result).toBe('new');
  });

  it('a live reload joins no read that hydration is about to answer', async () => {
    const { api, panel, answer } = hydrating({ share: true }, [awaitToken]);
    const ref = panel();
    await settle();
    ref.reload();
    api.get();
    TestBed.tick();
    await answer('new');
    expect(ref.value()).toBe('new');
  });
});

describe('Behind an interceptor that awaits its token, a live plain read', () => {
  async function start() {
    const app = liveApp({}, { interceptors: [awaitToken, requestAborterInterceptor()] });
    const http = TestBed.inject(HttpClient);
    const read = (name: string) =>
      firstValueFrom(http.get(`/${name}`, { context: requestContext({ cache: { name } }) }));
    const context = requestContext(NAMED);
    const ref = app.panel({ loader: () => firstValueFrom(http.get('/p', { context })) });
    await render();
    await app.answer('old');
    return { ...app, http, read, ref };
  }

  it('follows writes', async () => {
    const { http, ref, confirm, answer } = await start();
    http.post('/p', {}, { context: requestContext({ invalidates: ['servers'] }) }).subscribe();
    await confirm();
    await render();
    await answer('new');
    expect(ref.value()).toBe('new');
  });

  it('passes its cache at reload()', async () => {
    const { ref, answer } = await start();
    ref.reload();
    await render();
    await answer('new');
    expect(ref.value()).toBe('new');
  });

  for (const order of ['before', 'after']) {
    it(`joins no older read at reload(), with another loader begun ${order} it`, async () => {
      const app = liveApp({}, { interceptors: [awaitToken, requestAborterInterceptor()] });
      const context = requestContext({ share: true });
      const read = () => firstValueFrom(TestBed.inject(HttpClient).get('/p', { context }));
      const startOther = () =>
        app.panel({ live: false, loader: () => new Promise(() => undefined) });
      const ref = app.panel({ loader: read });
      await render();
      await app.answer('first');
      void read();
      await render();
      const [older] = await app.reads();

      if (order === 'before') startOther();
      if (order === 'before') await render();
      ref.reload();
      if (order === 'after') startOther();
      await settle();
      older.flush('old');
      await app.answer('new');
      expect(ref.value()).toBe('new');
    });
  }

  it("takes no other read's name once it has loaded, and gives none to a call's resource", async () => {
    const { service, panel, ref, read, reads } = await start();
    const other = panel();
    const [call] = await reads();
    void read('alerts');
    (await reads())[0].flush('alert');
    call.flush('call');
    await render();
    service.cache.invalidate('alerts');
    expect([ref.status(), other.status()]).toEqual(['resolved', 'resolved']);
  });
});

describe('A live resource with a named cache', () => {
  it('takes nothing from before a write by another resource on its URL, also for new params', async () => {
    const { service, api, panel, answer, confirm, reads } = liveApp(NAMED);
    const id = signal(1);
    const ref = panel({ params: id, loader: ({ params }) => api.get({ id: params }) });
    await answer('old 1');
    id.set(2);
    await answer('old 2');
    service.createResource({ url: '/s/:id' }).save({});
    await confirm();
    await answer('new 2');
    id.set(1);
    await answer('new 1');
    expect(ref.value()).toBe('new 1');
    id.set(2);
    await settle();
    expect([ref.value(), await reads()]).toEqual(['new 2', []]);
  });
});
