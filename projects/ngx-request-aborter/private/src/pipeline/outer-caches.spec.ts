import { HttpClient, ɵwithHttpTransferCache } from '@angular/common/http';
import { TransferState } from '@angular/core';
import {
  requestAborterInterceptor,
  requestContext,
  requestMutation,
  requestResource,
} from 'ngx-request-aborter';
import { firstValueFrom } from 'rxjs';
import { stopApps } from '../../../testing/start-app';
import { startAppOnWire, wire } from '../../../testing/wire';

const ours = requestAborterInterceptor({ onLeave: 'keep' });

for (const backend of ['XHR', 'fetch'] as const) {
  describe(`With a list that the browser may cache for a minute, over ${backend},`, () => {
    afterEach(stopApps);

    /** The list holds how often the server was asked for it. */
    async function start(options = {}) {
      const interceptors = backend === 'XHR' ? [ours] : [];
      const app = await startAppOnWire(backend, { interceptors, ...options });
      const url = `${location.origin}/counted/${Math.random()}`;
      const api = app.service.createResource<number>({ url: `${url}/:id` });
      return { app, url, api };
    }

    it('a read that need not be fresh takes the cached answer', async () => {
      const { api } = await start();
      expect([await api.query(), await api.query()]).toEqual([[1], [1]]);
    });

    it('refresh: true reaches the server', async () => {
      const { api } = await start();
      await api.query();
      expect(await api.with({ refresh: true }).query()).toEqual([2]);
    });

    it("refresh: true joins no read that the browser's cache may answer", async () => {
      const api = (await start()).api.with({ share: true });
      await api.query();
      const [, fresh] = await Promise.all([api.query(), api.with({ refresh: true }).query()]);
      expect(fresh).toEqual([2]);
    });

    it('the refresh of a stale answer reaches the server', async () => {
      const { app, api } = await start();
      const cached = api.with({ cache: { maxAge: 0, staleWhileRevalidate: 60_000 } });
      await cached.query();
      expect(await cached.query()).toEqual([1]);
      await app.ref.whenStable();
      expect(await cached.query()).toEqual([2]);
    });

    it('a plain read with no cache takes the cached answer after an unrelated write', async () => {
      const { app, url } = await start({ interceptors: [ours] });
      const http = app.ref.injector.get(HttpClient);
      const context = requestContext({ timeout: 10_000 });
      await firstValueFrom(http.get(url, { context }));
      await firstValueFrom(http.post('/counted/analytics', {}, { context }));
      expect(await firstValueFrom(http.get(url, { context }))).toEqual([1]);
    });

    it('a read after a write to one row reaches the server', async () => {
      const { api } = await start();
      await api.query();
      await api.update({ id: 7 }, {});
      expect(await api.query()).toEqual([2]);
    });

    it('a live list ends on the new data after an optimistic write', async () => {
      const { app, api } = await start();
      const { injector } = app.ref;
      const list = requestResource({ loader: () => api.query(), live: true, injector });
      const save = requestMutation({
        run: () => api.update({ id: 7 }, {}),
        optimistic: { target: list, apply: () => [0] },
        injector,
      });
      await app.ref.whenStable();
      await save.run();
      app.ref.tick();
      await app.ref.whenStable();
      expect(list.value()).toEqual([2]);
    });

    it('a plain read reaches the server after its name was invalidated', async () => {
      const { app, url } = await start({ interceptors: [ours] });
      const context = requestContext({ cache: { name: 'list' } });
      const read = () => firstValueFrom(app.ref.injector.get(HttpClient).get(url, { context }));
      await read();
      app.service.cache.invalidate('list');
      expect(await read()).toEqual([2]);
    });

    it("refresh: true still takes a server-rendered page's answer", async () => {
      const get = () => ({ b: ['page'], h: {}, s: 200, st: 'OK', u: '/', rt: 'json' });
      const providers = [ɵwithHttpTransferCache({}), { provide: TransferState, useValue: { get } }];
      const app = await startAppOnWire(backend, { interceptors: [ours], providers });
      // The transfer cache closes when the app is first stable.
      const cacheOptions = (ɵwithHttpTransferCache({})[0] as any).provide;
      app.ref.injector.get<any>(cacheOptions).isCacheActive = true;
      const url = `${location.origin}/counted/${Math.random()}`;
      expect(await app.service.createResource({ url, refresh: true }).query()).toEqual(['page']);
    });

    it('a download gets no header, as it may be redirected to another origin', async () => {
      const seen: string[][] = [];
      const look = (request, next) => (seen.push(request.headers.keys()), next(request));
      spyOn(console, 'warn');
      const { api } = await start({ interceptors: [ours, look] });
      await api.with({ refresh: true, responseType: 'blob' }).get();
      expect(seen).toEqual([[]]);
    });

    it('no header is added for another origin, also if an interceptor has chosen that', async () => {
      const moveAway = (request, next) => next(request.clone({ url: wire.url('list') }));
      const { api } = await start({ interceptors: [moveAway, ours] });
      api.with({ refresh: true }).query();
      // A browser adds its own for a cache mode, and that needs no preflight.
      const { headers } = await wire.arrived('list');
      expect('cache-control' in headers).toBe(backend === 'fetch');
    });
  });
}
