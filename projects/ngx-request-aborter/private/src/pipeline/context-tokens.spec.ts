import { HttpClient, HttpContext, HttpContextToken } from '@angular/common/http';
import { inject, Injector } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import {
  requestAborterInterceptor,
  requestContext,
  TimeoutError,
  withRequestLimit,
} from 'ngx-request-aborter';
import { firstValueFrom, from, retry, switchMap } from 'rxjs';
import { useCountedClock } from '../../../testing/counted-clock';
import { failWith, policyApp } from '../../../testing/policy-app';
import { nextTask, reasonOf } from '../../../testing/promises';
import { drain, streamIn } from '../../../testing/streams';

const ours = requestAborterInterceptor({ onLeave: 'keep' });
const changing = (change: (context: HttpContext) => HttpContext) => (request, next) =>
  next(request.clone({ context: change(request.context) }));
const awaitToken = (request, next) => from(Promise.resolve()).pipe(switchMap(() => next(request)));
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

  it('the timeout that it adds ends every caller of a shared read', async () => {
    const api = policyApp({ interceptors: [adding({ timeout: 100 }), ours] }).items({
      share: true,
    });
    const reasons = Promise.all([api.get(), api.get()].map(reasonOf));
    await clock.pass(100);
    expect(await reasons).toEqual([jasmine.any(TimeoutError), jasmine.any(TimeoutError)]);
  });

  it("the timeout that it adds does not outlast its attempt, to fail the call's retry", async () => {
    const { items, only, answer } = policyApp({ interceptors: [adding({ timeout: 100 }), ours] });
    const call = items({ retry: 1 }).get();
    failWith(only(), 503, { 'Retry-After': '1' });
    await clock.pass(1000);
    expect(await answer(call, { id: 1 })).toEqual({ id: 1 });
  });

  it('it hears of that timeout, and can try again', async () => {
    const again = (request, next) => adding({ timeout: 100 })(request, next).pipe(retry(1));
    const { items, only, answer } = policyApp({ interceptors: [again, ours] });
    const call = items().get();
    const first = only();
    await clock.pass(100);
    expect([first.cancelled, await answer(call, { id: 1 })]).toEqual([true, { id: 1 }]);
  });

  for (const when of ['before', 'after']) {
    it(`a signal that fires ${when} it is added aborts every caller of a shared read`, async () => {
      const stop = new AbortController();
      const interceptors = [awaitToken, adding({ signal: stop.signal }), ours];
      const { items, sent } = policyApp({ interceptors });
      const api = items({ share: true });
      const reasons = Promise.all([api.get(), api.get()].map(reasonOf));
      if (when === 'after') await nextTask();
      stop.abort('stop');
      expect(await reasons).toEqual(['stop', 'stop']);
      expect(sent().map(({ cancelled }) => cancelled)).toEqual(when === 'after' ? [true] : []);
    });
  }

  it('the signal that it adds closes a stream that is connecting', async () => {
    const stop = new AbortController();
    const { only } = policyApp({ interceptors: [adding({ signal: stop.signal }), ours] });
    const ended = drain(streamIn(TestBed.inject(Injector)).open({ name: 'log' }));
    const sent = only();
    stop.abort('stop');
    expect([(await ended).error, sent.cancelled]).toEqual(['stop', true]);
  });

  it('the safe that it adds lets a POST be cached', async () => {
    const interceptors = [adding({ safe: true, cache: { name: 'graphql' } }), ours];
    const { items, answer, urls } = policyApp({ interceptors });
    await answer(items().save({ query: 1 }), { id: 1 });
    expect([await items().save({ query: 1 }), urls()]).toEqual([{ id: 1 }, []]);
  });

  it('a call that has a slot does not wait for a plain read that needs it', async () => {
    const { items, answer } = policyApp({
      interceptors: [awaitToken, adding({ share: true }), ours],
      features: [withRequestLimit(1)],
    });
    const plain = firstValueFrom(TestBed.inject(HttpClient).get('/items/1'));
    const both = Promise.all([plain, items().get({ id: 1 })]);
    await nextTask();
    expect(await answer(both, { id: 1 })).toEqual([{ id: 1 }, { id: 1 }]);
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
