import { HttpClient, HttpContext, HttpContextToken } from '@angular/common/http';
import { inject } from '@angular/core';
import {
  requestAborterInterceptor,
  requestContext,
  TimeoutError,
  withRequestLimit,
} from 'ngx-request-aborter';
import { switchMap } from 'rxjs';
import { useCountedClock } from '../../../testing/counted-clock';
import { failWith, policyApp } from '../../../testing/policy-app';
import { nextTask, reasonOf } from '../../../testing/promises';

const ours = requestAborterInterceptor({ onLeave: 'keep' });
const changing = (change: (context: HttpContext) => HttpContext) => (request, next) =>
  next(request.clone({ context: change(request.context) }));
const adding = (options) => changing((context) => requestContext(options, context));

describe("When an interceptor copies a call's context,", () => {
  const clock = useCountedClock();
  const byHand = (context: HttpContext) =>
    [...context.keys()].reduce((copy, key) => copy.set(key, context.get(key)), new HttpContext());

  for (const [how, interceptor] of Object.entries({
    'with requestContext': adding({ retry: 1 }),
    'by hand': changing(byHand),
  })) {
    it(`${how}, it counts once and takes one slot`, async () => {
      const features = [withRequestLimit(6)];
      const { items, service, sent } = policyApp({ interceptors: [interceptor, ours], features });
      const started: number[] = [];
      service.events.subscribe(({ type, id }) => type === 'start' && started.push(id));
      const api = items();
      const calls = [1, 2, 3, 4, 5, 6].map((id) => api.get({ id }));
      await nextTask();
      expect([service.pending(), started.length]).toEqual([6, 6]);
      sent().forEach((request) => request.flush({ ok: true }));
      expect(await Promise.all(calls)).toEqual(Array(6).fill({ ok: true }));
    });
  }

  it('the retry that it adds is carried out', async () => {
    const interceptors = [adding({ retry: { delay: 100 } }), ours];
    const { items, only, answer } = policyApp({ interceptors });
    const call = items().get();
    failWith(only(), 503);
    await clock.pass(100);
    expect(await answer(call, { id: 1 })).toEqual({ id: 1 });
  });

  it('the timeout that it adds fails the call', async () => {
    const { items, only } = policyApp({ interceptors: [adding({ timeout: 100 }), ours] });
    const reason = reasonOf(items().get());
    await clock.pass(100);
    expect([await reason, only().cancelled]).toEqual([jasmine.any(TimeoutError), true]);
  });

  it('the signal that it adds aborts the call, and sends nothing once it has fired', async () => {
    const stop = new AbortController();
    const { items, sent } = policyApp({ interceptors: [adding({ signal: stop.signal }), ours] });
    const first = reasonOf(items().get());
    stop.abort('stop');
    expect([await first, await reasonOf(items().get())]).toEqual(['stop', 'stop']);
    expect(sent().map(({ cancelled }) => cancelled)).toEqual([true]);
  });

  it('the cache that it adds answers the next call', async () => {
    const interceptors = [adding({ cache: { name: 'all' } }), ours];
    const { items, answer, urls } = policyApp({ interceptors });
    await answer(items().get(), { id: 1 });
    expect([await items().get(), urls()]).toEqual([{ id: 1 }, []]);
  });

  it('into a request of another method, that one is plain', () => {
    const withToken = (request, next) =>
      request.method === 'POST'
        ? next(request)
        : inject(HttpClient)
            .post('/token', {}, { context: byHand(request.context) })
            .pipe(switchMap(() => next(request)));
    const { items, service } = policyApp({ interceptors: [withToken, ours] });
    items().get();
    expect(service.pending()).toBe(2);
  });
});

describe("The library's entries in a context", () => {
  afterEach(() => localStorage.clear());

  it("are no part of a key, when a call is given another call's context", async () => {
    const { items, only, answer, urls } = policyApp();
    const contexts = [1, 2].map((id) => (items().get({ id }), only().request.context));
    const api = items({ cache: { storageMode: 'localStorage' } });
    await answer(api.with({ context: contexts[0] }).get(), { id: 1 });
    expect([await api.with({ context: contexts[1] }).get(), urls()]).toEqual([{ id: 1 }, []]);
    expect(localStorage.length).toBe(1);
  });

  it("on a resource, requestContext warns once, and leaves the cache and the app's entries", async () => {
    const warn = spyOn(console, 'warn');
    const TENANT = new HttpContextToken(() => '');
    const { items, only, urls } = policyApp({ interceptors: [ours] });
    const context = requestContext({ timeout: 5 }, new HttpContext().set(TENANT, 'a'));
    const api = items({ cache: true, context });
    const call = api.get();
    const sent = only();
    sent.flush({ id: 1 });
    await call;
    expect([sent.request.context.get(TENANT), await api.get(), urls()]).toEqual([
      'a',
      { id: 1 },
      [],
    ]);
    expect(warn).toHaveBeenCalledOnceWith(
      jasmine.stringMatching(/GET \/items\/:id ignores the requestContext.*with\(\)/),
    );
  });
});
