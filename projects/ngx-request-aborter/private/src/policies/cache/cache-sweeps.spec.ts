import { TestBed } from '@angular/core/testing';
import { useCountedClock } from '../../../../testing/counted-clock';
import { policyApp } from '../../../../testing/policy-app';
import { Invalidations } from '../../invalidation/invalidations';
import { ResponseCache } from './response-cache';

describe('Over many URLs, the cache', () => {
  const clock = useCountedClock(1893456000000);
  afterEach(() => localStorage.clear());

  function start() {
    const app = policyApp();
    const follow = (link: number, cache: object) => {
      app.service.createHttpRequester({ url: `/links/${link}`, cache }).execute();
      return app.sent().map((request) => request.flush({ link })).length;
    };
    /** How many caches the app holds. It empties them. */
    const countCaches = () => {
      const clear = spyOn(ResponseCache.prototype, 'clear').and.callThrough();
      app.service.cache.clear();
      return clear.calls.count();
    };
    return { ...app, follow, countCaches };
  }

  for (const more of [{}, { storageMode: 'localStorage' }, { cacheFlushInterval: 1e6 }]) {
    it(`drops what has expired, and its empty caches: ${JSON.stringify(more)}`, () => {
      const { follow, countCaches } = start();
      for (let link = 0; link < 300; link++) {
        follow(link, { maxAge: 1, ...more });
        jasmine.clock().tick(1);
      }
      expect(Math.max(localStorage.length, clock.timers())).toBeLessThan(30);
      expect(countCaches()).toBeLessThan(30);
    });
  }

  it('drops a burst at the first miss after a pause', async () => {
    const { follow, countCaches } = start();
    for (let link = 0; link < 300; link++) follow(link, { maxAge: 1 });
    await clock.pass(1000);
    follow(300, { maxAge: 1 });
    expect(countCaches()).toBe(1);
  });

  it('keeps what its most patient reader would accept', async () => {
    const { follow } = start();
    follow(1, { maxAge: 10 });
    follow(1, { maxAge: 10, staleWhileRevalidate: 5000 });
    await clock.pass(2000);
    follow(2, { maxAge: 10 });
    expect(follow(1, { maxAge: 5000 })).toBe(0);
  });

  it('stores an answer whose empty cache was dropped while it was on its way', async () => {
    const { items, only, follow, urls } = start();
    const api = items({ cache: true });
    api.query();
    const slow = only();
    await clock.pass(1000);
    follow(1, {});
    slow.flush(['slow']);
    const result = api.query();
    expect(urls()).toEqual([]);
    expect(await result).toEqual(['slow']);
  });

  it('forgets old invalidations, and still stores no read that one has overtaken', () => {
    const { service, items, only, urls } = start();
    const api = items({ cache: true });
    api.query();
    service.cache.invalidate('/items/:id');
    for (let link = 0; link < 3000; link++) service.cache.invalidate(`/links/${link}`);
    only().flush(['old']);
    api.query();
    expect(urls()).toEqual(['/items']);
    expect([...TestBed.inject(Invalidations).names()].length).toBeLessThan(1002);
  });
});
