import { HttpClient } from '@angular/common/http';
import { TestBed } from '@angular/core/testing';
import { requestAborterInterceptor, requestContext } from 'ngx-request-aborter';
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

describe('The key of a plain read', () => {
  useCountedClock(1893456000000);
  afterEach(() => localStorage.clear());

  function start() {
    const app = policyApp({ interceptors: [requestAborterInterceptor()] });
    const context = requestContext({ cache: { name: 'items', storageMode: 'localStorage' } });
    const bodies: unknown[] = [];
    /** Returns the requests that it took. */
    const read = (headers: Record<string, string>) => {
      const events = TestBed.inject(HttpClient).get('/items/7', { context, headers });
      events.subscribe((body) => bodies.push(body));
      return app.sent().map((each) => (each.flush({ id: 7 }), each.request));
    };
    return { read, bodies };
  }

  const tracing =
    'traceparent tracestate baggage sentry-trace b3 X-B3-SpanId X-Request-ID Request-Id ' +
    'X-Correlation-Id X-Amzn-Trace-Id uber-trace-id x-datadog-parent-id X-Cloud-Trace-Context';
  for (const name of tracing.split(' ')) {
    it(`leaves out ${name}, which is still sent`, () => {
      const { read } = start();
      expect(read({ [name]: 'one' })[0].headers.get(name)).toBe('one');
      expect([read({ [name]: 'two' }), read({})]).toEqual([[], []]);
    });
  }

  for (const name of ['Authorization', 'X-Tenant-Id', 'X-Change-Request-Id']) {
    it(`holds ${name}`, () => {
      const { read } = start();
      read({ traceparent: 'one', [name]: 'one' });
      expect(read({ traceparent: 'one', [name]: 'two' }).length).toBe(1);
    });
  }

  // Browsers hold records under these keys. If one stops opening, mend the code and not the sample.
  const SAMPLES: [string, Record<string, string>][] = [
    ['3dd5a868c43d4413a1b05197f7c1f2f0', {}],
    ['8c04eb81b57d2469c2f3fb40cf704121', { 'X-Correlation-Id': 'shop' }],
  ];
  for (const [hash, headers] of SAMPLES) {
    it(`opens a record of version 1: ${JSON.stringify(headers)}`, () => {
      const record = '{"v":1,"time":1893456000000,"url":"/items/7","status":200,"body":"stored"}';
      localStorage.setItem(`ngx-request-aborter:"items":${hash}`, record);
      const { read, bodies } = start();
      expect([read(headers), bodies]).toEqual([[], ['stored']]);
    });
  }
});
