import { HttpClient, HttpErrorResponse } from '@angular/common/http';
import { runInInjectionContext } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { requestAborterInterceptor, requestContext, requestResource } from 'ngx-request-aborter';
import { createStream } from 'ngx-request-aborter/stream';
import { useCountedClock } from '../../testing/counted-clock';
import { record } from '../../testing/fake-network';
import { failWith, policyApp } from '../../testing/policy-app';
import { reasonOf } from '../../testing/promises';
import { stopApps } from '../../testing/start-app';
import { startAppOnWire, wire } from '../../testing/wire';

const interceptors = [requestAborterInterceptor({ onLeave: 'keep' })];

describe('abortReads()', () => {
  const calls = [
    ['a GET', {}, true],
    ['a safe POST', { method: 'POST', safe: true }, true],
    ["a GET with scope 'page'", { scope: 'page' }, true],
    ['a POST with abortOnLeave', { method: 'POST', abortOnLeave: true }, true],
    ['a POST', { method: 'POST' }, false],
    ['a GET with abortOnLeave: false', { abortOnLeave: false }, false],
    ["a GET with scope 'app'", { scope: 'app' }, false],
  ] as const;
  for (const [what, config, isAborted] of calls) {
    it(`${isAborted ? 'aborts' : 'spares'} ${what}`, () => {
      const { service, only } = policyApp();
      service.createHttpRequester({ url: '/x', ...config }).execute();
      service.abortReads();
      expect([only().cancelled, service.pending()]).toEqual([isAborted, isAborted ? 0 : 1]);
    });
  }

  it('spares a call whose scope is the root, and gives the others its reason', async () => {
    const { service, items, sent } = policyApp();
    items({ scope: service.root }).get();
    const read = items().get();
    service.abortReads('cancel');
    expect(sent().map(({ cancelled }) => cancelled)).toEqual([false, true]);
    expect(await reasonOf(read)).toBe('cancel');
  });

  it('aborts only the plain reads that asked to be aborted', () => {
    const { service, sent } = policyApp({ interceptors });
    const http = TestBed.inject(HttpClient);
    http.get('/asked', { context: requestContext({ onLeave: 'abort' }) }).subscribe();
    http.get('/kept').subscribe();
    http.get('/yields', { context: requestContext({ onLeave: 'yield' }) }).subscribe();
    record(http.post('/write', {}, { context: requestContext({ scope: 'page' }) }));
    service.abortReads();
    expect(sent().map(({ cancelled }) => cancelled)).toEqual([true, false, false, false]);
  });

  describe('on the wire', () => {
    afterEach(stopApps);

    for (const backend of ['XHR', 'fetch'] as const) {
      it(`closes a read, a POST stream and a loader's own fetch, and lets a save end, on ${backend}`, async () => {
        const { service, ref } = await startAppOnWire(backend, { interceptors });
        const { injector } = ref;
        const save = service.createHttpRequester({ url: '/save', method: 'PUT' }).execute();
        service.createHttpRequester('/read').execute();
        runInInjectionContext(injector, () =>
          createStream({ url: '/chat', method: 'POST', format: 'text' }),
        ).open();
        const panel = requestResource({
          loader: ({ abortSignal: signal }) => fetch(wire.url('sdk'), { signal }),
          injector,
        });
        const reads = ['read', 'chat', 'sdk'];
        await Promise.all([...reads, 'save'].map(wire.arrived));
        service.abortReads();
        await Promise.all(reads.map(wire.closed));
        await wire.answer('save', 'saved');
        expect([await save, panel.aborted(), panel.error()]).toEqual(['saved', true, undefined]);
      });
    }
  });
});

describe("An 'error' event", () => {
  const clock = useCountedClock();

  it('has the failure, once, after the retries', async () => {
    const { service, items, only } = policyApp();
    const events: any[] = [];
    service.events.subscribe((event) => 'error' in event && events.push(event));
    const failure = reasonOf(items({ retry: 1 }).get());
    failWith(only(), 503);
    await clock.pass(1000);
    failWith(only(), 500);
    expect(await failure).toBeInstanceOf(HttpErrorResponse);
    expect(events).toEqual([jasmine.objectContaining({ type: 'error', error: await failure })]);
  });

  it("has a plain request's failure and a timeout, but an abort has none", async () => {
    const { service, items, only } = policyApp({ interceptors });
    const names: unknown[] = [];
    service.events.subscribe(({ error }) => error && names.push((error as Error).name));
    TestBed.inject(HttpClient)
      .get('/plain')
      .subscribe({ error: () => undefined });
    failWith(only(), 404);
    const late = reasonOf(items({ timeout: 10 }).get());
    await clock.pass(10);
    await late;
    items().get().abort();
    expect(names).toEqual(['HttpErrorResponse', 'TimeoutError']);
  });
});
