import { HttpClient, HttpEventType, HttpResponse } from '@angular/common/http';
import { PLATFORM_ID, signal, VERSION } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { AbortError, requestAborterInterceptor, requestContext } from 'ngx-request-aborter';
import { firstValueFrom, startWith, tap } from 'rxjs';
import { collectGarbage } from '../../../testing/collect-garbage';
import { controlTab, liveApp } from '../../../testing/live-app';
import { nextTask } from '../../../testing/promises';
import { render } from '../../../testing/start-resource';
import { Loads } from './loads';

const stateOf = (ref) => [ref.status(), ref.value()];
const NAMED = { cache: { name: 'servers' } };

describe('live data', () => {
  beforeEach(() => jasmine.clock().install().mockDate());
  afterEach(() => jasmine.clock().uninstall());

  describe('a live resource', () => {
    for (const [config, name] of [
      [{}, '/s/:id'],
      [NAMED, 'servers'],
    ] as const) {
      it(`loads again after a write, under the name ${name}, and a plain one does not`, async () => {
        const { api, panel, answer, confirm, causes } = liveApp({ share: true, ...config });
        const [live, plain] = [panel(), panel({ live: false })];
        await answer('old');
        api.save({});
        await confirm();
        expect(stateOf(live)).toEqual(['reloading', 'old']);
        await answer('new');
        expect([live.value(), plain.value()]).toEqual(['new', 'old']);
        expect(causes()).toEqual([`invalidated: ${name}`]);
      });
    }

    it('follows writes and cache.clear() although set() gave it a value before any load', async () => {
      const { service, api, panel, answer, confirm } = liveApp();
      const written = panel();
      written.set('seed');
      await render();
      api.save({});
      await confirm();
      await answer('new');
      expect(written.value()).toBe('new');

      const seeded = panel();
      seeded.set('seed');
      await render();
      service.cache.clear();
      expect(stateOf(seeded)).toEqual(['idle', undefined]);
    });

    it('goes past its cache after a write by another resource on its URL', async () => {
      const { service, panel, answer, confirm } = liveApp(NAMED);
      const ref = panel();
      await answer('old');
      service.createResource({ url: '/s/:id' }).save({});
      await confirm();
      await answer('new');
      expect(ref.value()).toBe('new');
    });

    it('follows a load with one more, for any number of invalidations and panels', async () => {
      const { service, panel, answer, reads } = liveApp(NAMED);
      const refs = Array.from({ length: 10 }, () => panel());
      for (let i = 0; i < 20; i++) await render().then(() => service.cache.invalidate('servers'));
      await answer('old');
      expect(refs[0].isLoading()).toBe(true);
      await answer('new');
      expect([refs.map(stateOf), await reads()]).toEqual([refs.map(() => ['resolved', 'new']), []]);
    });

    it('is not touched by an invalidation of another name, nor once destroyed', async () => {
      const { service, panel, reads } = liveApp();
      const refs = Array.from({ length: 50 }, (_, i) => {
        const api = service.createResource({ url: `/n${i % 25}` });
        return panel({ loader: () => api.get() });
      });
      await reads();
      const outdate = spyOn(Loads.prototype, 'outdate');
      service.cache.invalidate('/n7');
      expect(outdate).toHaveBeenCalledTimes(2);
      refs[7].destroy();
      service.cache.invalidate('/n7');
      expect(outdate).toHaveBeenCalledTimes(3);
    });

    it('hears what was read after an await with its signal, and forgets what it reads no more', async () => {
      const { service, api, panel, answer, reads } = liveApp();
      let source = api;
      panel({
        loader: async ({ abortSignal }) => (await null, source.with({ signal: abortSignal }).get()),
      });
      await render();
      await answer('one');
      source = service.createResource({ url: '/other' });
      service.cache.invalidate('/s/:id');
      await render();
      await answer('two');
      service.cache.invalidate('/s/:id');
      await render();
      expect(await reads()).toEqual([]);
    });

    it('hears the name of a plain HttpClient read, and no other plain write', async () => {
      const interceptors = [requestAborterInterceptor()];
      const { panel, answer, confirm, reads } = liveApp({}, { interceptors });
      const http = TestBed.inject(HttpClient);
      const write = (invalidates) => {
        http.post('/p', {}, { context: requestContext({ invalidates }) }).subscribe();
        return confirm();
      };
      const context = requestContext(NAMED);
      const ref = panel({ loader: () => firstValueFrom(http.get('/p', { context })) });
      await answer('old');
      await write(['other']);
      expect(await reads()).toEqual([]);
      await write(['servers']);
      await answer('new');
      expect(ref.value()).toBe('new');
    });

    it("is not outdated by its own loader's write", async () => {
      const { api, panel, answer, confirm, sent } = liveApp();
      const ref = panel({ loader: () => (api.save({}), api.get()) });
      await confirm();
      await answer('one');
      expect([stateOf(ref), sent()]).toEqual([['resolved', 'one'], []]);
    });

    it('polls and reloads past a fresh cache, and joins no older read', async () => {
      const { api, panel, answer, reads, causes } = liveApp(NAMED);
      const ref = panel({ pollEvery: 100 });
      await answer('one');
      jasmine.clock().tick(100);
      await answer('two');
      api.with({ refresh: true }).get();
      const [older] = await reads();
      ref.reload();
      await answer('four');
      older.flush('three');
      expect([ref.value(), await api.get()]).toEqual(['four', 'four']);
      expect(causes()).toEqual(['poll', 'reload()']);
    });

    it('takes new params from the cache', async () => {
      const { api, panel, answer, reads } = liveApp(NAMED);
      const id = signal(1);
      const ref = panel({ params: id, loader: ({ params }) => api.get({ id: params }) });
      await answer('one');
      id.set(2);
      await answer('two');
      ref.reload();
      id.set(1);
      await render();
      expect([await reads(), ref.value()]).toEqual([[], 'one']);
    });

    for (const maxAge of [0, 100]) {
      it(`takes the refresh of a stale response and rests, with maxAge ${maxAge}`, async () => {
        const app = liveApp({ cache: { maxAge, staleWhileRevalidate: 1000 } });
        app.api.get();
        await app.answer('stale');
        jasmine.clock().tick(200);
        const ref = app.panel();
        await render().then(render);
        expect(stateOf(ref)).toEqual(['resolved', 'stale']);
        await app.answer('fresh');
        expect([await app.reads(), stateOf(ref)]).toEqual([[], ['resolved', 'fresh']]);
        expect(app.causes()).toEqual(['stale refresh']);
      });
    }

    it('takes the refresh of an interceptor that answers from its own cache, and rests', async () => {
      let kept = new HttpResponse({ body: 'stale' });
      const refreshing = (request, next) =>
        next(request).pipe(
          tap((event: any) => event.type === HttpEventType.Response && (kept = event)),
          startWith(kept),
        );
      const { panel, answer, reads } = liveApp({}, { interceptors: [refreshing] });
      const ref = panel();
      await render();
      await answer('fresh');
      await answer('fresh');
      expect([await reads(), stateOf(ref)]).toEqual([[], ['resolved', 'fresh']]);
    });

    it('loads nothing in a hidden tab, and once on return', async () => {
      const setTab = controlTab();
      const { service, panel, answer, reads } = liveApp();
      const ref = panel({ pollEvery: 100, reloadOn: ['visible'] });
      await answer('old');
      setTab('hidden');
      service.cache.invalidate('/s/:id');
      jasmine.clock().tick(500);
      expect([await reads(), ref.isLoading()]).toEqual([[], false]);
      setTab('visible');
      await answer('new');
      expect([await reads(), ref.value()]).toEqual([[], 'new']);
    });

    it('does not lose an invalidation to set()', async () => {
      const { service, panel, answer } = liveApp();
      const ref = panel();
      await answer('old');
      service.cache.invalidate('/s/:id');
      await render();
      ref.set('local');
      await answer('new');
      expect(ref.value()).toBe('new');
    });

    for (const wake of ['reload()', 'new params']) {
      it(`drops its value at clear(), and idles until ${wake}`, async () => {
        const { service, panel, answer, reads } = liveApp();
        const params = signal(1);
        const ref = panel({ params, pollEvery: 100, reloadOn: ['online'], keepPrevious: true });
        await answer('old user');
        ref.reload();
        const [running] = await reads();
        service.cache.clear();
        expect([stateOf(ref), running.cancelled]).toEqual([['idle', undefined], true]);
        await render();
        service.cache.invalidate('/s/:id');
        window.dispatchEvent(new Event('online'));
        jasmine.clock().tick(500);
        expect(await reads()).toEqual([]);

        if (wake === 'reload()') ref.reload();
        else params.set(2);
        expect(stateOf(ref)).toEqual(['loading', undefined]);
        await render();
        service.cache.invalidate('/s/:id');
        await answer('new user');
        await answer('newer');
        expect(ref.value()).toBe('newer');
      });
    }

    it('neither listens nor reloads on the server', async () => {
      const providers = [{ provide: PLATFORM_ID, useValue: 'server' }];
      const { panel, append, answer, confirm, reads } = liveApp({}, { providers });
      const ref = panel({ reloadOn: ['online'] });
      append(ref).run('+');
      await answer('one');
      await confirm();
      window.dispatchEvent(new Event('online'));
      expect([await reads(), stateOf(ref)]).toEqual([[], ['resolved', 'one']]);
    });
  });

  describe('keepPrevious', () => {
    it('shows the last value while new params load, but not beside their failure', async () => {
      const { panel, answer } = liveApp();
      const params = signal(1);
      const ref = panel({ params, keepPrevious: true, live: false });
      await answer('one');
      for (const next of [2, 3]) {
        params.set(next);
        expect([stateOf(ref), ref.hasValue()]).toEqual([['loading', 'one'], true]);
        await render();
      }
      await answer('three');
      expect(stateOf(ref)).toEqual(['resolved', 'three']);
      params.set(4);
      await answer('', 500);
      expect([ref.status(), ref.hasValue()]).toEqual(['error', false]);
    });

    it('shows the last value through a load that a navigation cut short', async () => {
      const { api, panel, answer, reads } = liveApp();
      const params = signal(1);
      const ref = panel({ params, keepPrevious: true });
      await answer('one');
      params.set(2);
      await reads();
      api.abortAll(new AbortError('The page was left', 'navigation'));
      await render();
      expect(stateOf(ref)).toEqual(['loading', 'one']);
      await answer('two');
      expect(stateOf(ref)).toEqual(['resolved', 'two']);
    });

    it('keeps nothing across a time without params', async () => {
      const { panel, answer } = liveApp();
      const params = signal<number | undefined>(1);
      const ref = panel({ params, keepPrevious: true });
      await answer('one');
      params.set(undefined);
      await render();
      expect(stateOf(ref)).toEqual(['idle', undefined]);
      params.set(2);
      expect(stateOf(ref)).toEqual(['loading', undefined]);
    });
  });

  it('reloadOn loads again on the events that it names', async () => {
    const setTab = controlTab();
    const { panel, reads, causes } = liveApp();
    const answerAll = async () => (await reads()).forEach((read) => read.flush('x'));
    panel({ reloadOn: ['visible'], live: false });
    panel({ reloadOn: ['online'], live: false });
    await answerAll();
    setTab('hidden');
    await answerAll();
    setTab('visible');
    await answerAll();
    window.dispatchEvent(new Event('offline'));
    await answerAll();
    expect(causes()).toEqual(['tab visible']);
    window.dispatchEvent(new Event('online'));
    await answerAll();
    expect(causes()).toEqual(['tab visible', 'back online']);
  });

  it('leaves nothing of a destroyed resource in an injector that lives on', async () => {
    if (/^(20|21\.0)\./.test(VERSION.full))
      pending("Up to 21.0, Angular's own resource() stays there");
    const { panel } = liveApp();
    const use = async (options) => {
      const value = {};
      const ref = panel({ loader: async () => value, ...options });
      await render().then(render);
      expect(ref.value()).toBe(value);
      ref.destroy();
      return new WeakRef(value);
    };
    const values = [await use({ live: true }), await use({ live: false, reloadOn: ['online'] })];
    const kept = () => values.map((value) => !!value.deref());
    for (let round = 0; round < 10 && kept().includes(true); round++) {
      await nextTask().then(collectGarbage);
    }
    expect(kept()).toEqual([false, false]);
  });

  it('refuses bad options', () => {
    const { panel } = liveApp();
    expect(() => panel({ live: 'yes' })).toThrowError(/"live" must be a boolean, but got "yes"/);
    expect(() => panel({ keepPrevious: 1 })).toThrowError(/"keepPrevious" must be a boolean/);
    expect(() => panel({ reloadOn: 'visible' })).toThrowError(/"reloadOn" must be a list/);
    expect(() => panel({ reloadOn: ['focus'] })).toThrowError(/"online", but got "focus"/);
  });
});
