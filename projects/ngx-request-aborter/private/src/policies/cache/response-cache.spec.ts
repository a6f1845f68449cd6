import { ApplicationRef, ErrorHandler, NgZone, PLATFORM_ID } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { createMagicAborter } from 'ngx-request-aborter';
import { collectGarbage } from '../../../../testing/collect-garbage';
import { useCountedClock } from '../../../../testing/counted-clock';
import { failWith, policyApp } from '../../../../testing/policy-app';
import { nextTask, reasonOf } from '../../../../testing/promises';
import { hasZone } from '../../../../testing/set-up';

describe('the cache', () => {
  const clock = useCountedClock();

  /** An app whose cache holds `['old']` as the answer to `query()`. */
  async function filled(cache, providers: unknown[] = []) {
    const handleError = jasmine.createSpy('handleError');
    const app = policyApp({
      providers: [{ provide: ErrorHandler, useValue: { handleError } }, ...providers],
    });
    const api = app.items({ cache });
    await app.answer(api.query(), ['old']);
    return { ...app, api, handleError };
  }

  it('serves for 60 s by default, to every resource with the same config', async () => {
    const { items, answer } = await filled(true);
    await clock.pass(59_999);
    expect(await items({ cache: true }).query()).toEqual(['old']);
    await clock.pass(1);
    expect(await answer(items({ cache: true }).query(), ['new'])).toEqual(['new']);
  });

  it("holds each reader to the reader's own maxAge", async () => {
    const { items, answer } = await filled({ maxAge: Infinity });
    await clock.pass(10);
    expect(await answer(items({ cache: { maxAge: 10 } }).query(), ['new'])).toEqual(['new']);
  });

  it('serves nothing from before the clock was set back', async () => {
    const { api, urls } = await filled(true);
    jasmine.clock().mockDate(new Date(Date.now() - 1000));
    api.query();
    expect(urls()).toEqual(['/items']);
  });

  for (const cache of [false, { disabled: true }, { name: 'other' }]) {
    it(`is neither read nor written with cache: ${JSON.stringify(cache)}`, async () => {
      const { api, answer } = await filled(true);
      expect(await answer(api.with({ cache }).query(), ['new'])).toEqual(['new']);
      expect(await api.query()).toEqual(['old']);
    });
  }

  it('is passed over by refresh: true, and stores that answer', async () => {
    const { api, answer } = await filled(true);
    const refreshed = api.with({ refresh: true }).query();
    expect(await api.query()).toEqual(['old']);
    expect(await answer(refreshed, ['new'])).toEqual(['new']);
    expect(await api.query()).toEqual(['new']);
  });

  it('gives no hit to a call that is born aborted', async () => {
    const { api } = await filled(true);
    expect(await reasonOf(api.with({ signal: AbortSignal.abort(7) }).query())).toBe(7);
  });

  it('stores no failure and no no-store response, but an empty one', async () => {
    spyOn(console, 'warn');
    const { items, only, answer } = policyApp();
    const api = items({ cache: true });
    const failed = reasonOf(api.get());
    failWith(only(), 500);
    await failed;
    await answer(api.get(), {}, { headers: { 'cache-control': ['private', 'No-Store'] } });
    await answer(api.get(), null, { status: 204, statusText: 'No Content' });
    expect(await api.get()).toBeNull();
  });

  for (const [capacity, reads, requests] of [
    [2, '1 2 1 3 1 2 3', '1 2 3 2 3'],
    [1, '1 1 2 1', '1 2 1'],
    [0, '1 1', '1 1'],
  ] as const) {
    it(`evicts the least recently used at a capacity of ${capacity}`, () => {
      const { items, sent } = policyApp();
      const api = items({ cache: { capacity } });
      const missed = reads.split(' ').filter((id) => {
        api.get({ id });
        return sent().map((request) => request.flush({})).length;
      });
      expect(missed.join(' ')).toBe(requests);
    });
  }

  it('keeps the last 500 bodies by default, and frees the rest', async () => {
    const { items, only } = policyApp();
    const api = items({ cache: true });
    const bodies = Array.from({ length: 1000 }, (_, id) => {
      const body = { id };
      api.get({ id });
      only().flush(body);
      return new WeakRef(body);
    });
    await nextTask();
    await collectGarbage();
    const kept = bodies.map((body) => !!body.deref());
    expect(kept.slice(-500)).not.toContain(false);
    // The engine's optimised code may hold on to a stray one.
    expect(kept.slice(0, -500).filter(Boolean).length).toBeLessThan(20);
  });

  describe('with staleWhileRevalidate', () => {
    const STALE = { maxAge: 1000, staleWhileRevalidate: 500 };

    it('serves stale at once, and refreshes once without counting as pending', async () => {
      const { api, urls, only, service } = await filled(STALE);
      await clock.pass(999);
      await api.query();
      expect(urls()).toEqual([]);
      await clock.pass(1);
      expect(await Promise.all([api.query(), api.query()])).toEqual([['old'], ['old']]);
      expect(service.pending()).toBe(0);
      only().flush(['new']);
      await clock.pass(999);
      expect([await api.query(), urls()]).toEqual([['new'], []]);
    });

    it('is quiet about a failed refresh, and keeps to the age limit', async () => {
      const { api, only, answer, handleError, service } = await filled(STALE);
      const types = new Set<string>();
      service.events.subscribe(({ type }) => types.add(type));
      for (const ms of [1000, 499]) {
        await clock.pass(ms);
        expect(await api.query()).toEqual(['old']);
        failWith(only(), 500);
      }
      await clock.pass(1);
      expect(await answer(api.query(), ['new'])).toEqual(['new']);
      expect(handleError).not.toHaveBeenCalled();
      expect(types).not.toContain('error');
    });

    it('lets a call past the age limit join the refresh', async () => {
      const { api, answer } = await filled(STALE);
      await clock.pass(1000);
      await api.query();
      await clock.pass(500);
      expect(await answer(api.query(), ['new'])).toEqual(['new']);
    });

    it("cancels the refresh when its caller's owner goes", async () => {
      const { api, only } = await filled(STALE);
      const scope = createMagicAborter();
      await clock.pass(1000);
      await api.with({ scope }).query();
      scope.abort();
      expect(only().cancelled).toBeTrue();
    });
  });

  describe('calls onExpire', () => {
    it('once, when the response can no longer be served', async () => {
      const onExpire = jasmine.createSpy();
      const { api } = await filled({ maxAge: 1000, staleWhileRevalidate: 500, onExpire });
      await clock.pass(1499);
      expect(onExpire).not.toHaveBeenCalled();
      await clock.pass(1);
      expect(onExpire).toHaveBeenCalledOnceWith('/items', ['old']);
      api.query();
      expect(onExpire).toHaveBeenCalledTimes(1);
    });

    it('not for what was evicted or invalidated', async () => {
      const onExpire = jasmine.createSpy();
      const { api, answer, service } = await filled({ capacity: 1, onExpire });
      await answer(api.get({ id: 1 }), {});
      expect(clock.timers()).toBe(1);
      service.cache.clear();
      await clock.pass(60_000);
      expect(onExpire).not.toHaveBeenCalled();
    });

    it("in Angular's zone, where it may read again", async () => {
      let inZone;
      const onExpire = () => {
        inZone = NgZone.isInAngularZone();
        api.query();
      };
      const { api, only } = await filled({ onExpire });
      await clock.pass(60_000);
      only().flush(['new']);
      expect([inZone, await api.query()]).toEqual([hasZone, ['new']]);
    });

    it('and gives its error to ErrorHandler', async () => {
      const error = new Error('Broken');
      const { handleError } = await filled({ onExpire: jasmine.createSpy().and.throwError(error) });
      await clock.pass(60_000);
      expect(handleError).toHaveBeenCalledOnceWith(error);
    });
  });

  it('is emptied at every cacheFlushInterval, by one timer', async () => {
    const { items, answer } = await filled({ cacheFlushInterval: 1000 });
    const api = items({ cache: { cacheFlushInterval: 1000 } });
    for (const [held, next] of [
      ['old', 'new'],
      ['new', 'newer'],
    ]) {
      await clock.pass(999);
      expect([await api.query(), clock.timers()]).toEqual([[held], 1]);
      await clock.pass(1);
      await answer(api.query(), [next]);
    }
  });

  const TIMED = { onExpire: () => undefined, cacheFlushInterval: 1000 };

  it('has no timer that outlives the app', async () => {
    const { api, answer } = await filled(TIMED);
    await clock.pass(2500);
    await answer(api.query(), []);
    expect(clock.timers()).toBe(2);
    TestBed.resetTestingModule();
    expect(clock.timers()).toBe(0);
  });

  it('starts no timer on the server', async () => {
    const { api } = await filled(TIMED, [{ provide: PLATFORM_ID, useValue: 'server' }]);
    expect([await api.query(), clock.timers()]).toEqual([['old'], 0]);
  });
});

describe("the cache's real timers", () => {
  it('let the app become stable', async () => {
    const { items, answer } = policyApp();
    const api = items({ cache: { maxAge: 1e6, onExpire: fail, cacheFlushInterval: 1e6 } });
    await TestBed.inject(NgZone).run(() => answer(api.query(), []));
    await expectAsync(TestBed.inject(ApplicationRef).whenStable()).toBeResolved();
  });
});
