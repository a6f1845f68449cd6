import {
  HttpClient,
  HttpErrorResponse,
  provideHttpClient,
  withFetch,
  withInterceptors,
} from '@angular/common/http';
import { createEnvironmentInjector, VERSION } from '@angular/core';
import {
  AbortError,
  createMagicAborter,
  provideRequestAborter,
  requestAborterInterceptor,
  requestContext,
  requestMutation,
  withRequestLimit,
} from 'ngx-request-aborter';
import { withRouteAbort } from 'ngx-request-aborter/router';
import { firstValueFrom, retry, share, shareReplay, Subject } from 'rxjs';
import { record } from '../../../testing/fake-network';
import { nextTask, reasonOf } from '../../../testing/promises';
import { stopApps } from '../../../testing/start-app';
import { startAppOnWire, wire } from '../../../testing/wire';
import { startYieldApp } from '../../../testing/yield-app';

const using = (options) => ({ context: requestContext(options) });
const anAbort = jasmine.any(AbortError);

describe('Behind an interceptor that retries,', () => {
  afterEach(stopApps);

  it('a write that abortAll() ends is not sent again', async () => {
    const interceptors = [(request, next) => next(request).pipe(retry(2))];
    const app = await startYieldApp({}, { interceptors });
    const { seen } = record(app.http.put('/write', {}, using({ scope: 'page' })));
    app.service.abortAll();
    expect([seen, app.network.sent]).toEqual([[anAbort], ['write']]);
  });

  /** The first attempt fails, `meanwhile` runs, and then the interceptor subscribes again. */
  async function retryAfter(method: string, rules: object | undefined, meanwhile, options = {}) {
    const again = new Subject<void>();
    const interceptors = [
      (request, next) => next(request).pipe(retry({ count: 1, delay: () => again })),
    ];
    const app = await startYieldApp(options, { interceptors });
    const { seen } = record(app.http.request(method, '/x', rules && using(rules)));
    await app.network.answer('x', {}, 503);
    await meanwhile(app);
    again.next();
    await nextTask();
    return { ...app, seen };
  }

  const scope = createMagicAborter();
  for (const [what, method, rules, meanwhile, outcome] of [
    ['abortAll()', 'PUT', { scope: 'page' }, (app) => app.service.abortAll(), anAbort],
    ["its scope's abort", 'PUT', { scope }, () => scope.abort('stop'), 'stop'],
    ['leaving', 'GET', { onLeave: 'abort' }, (app) => app.go('/b'), 'complete'],
    ['abortAndClear()', 'GET', undefined, (app) => app.service.abortAndClear(), anAbort],
    ['leaving', 'PUT', { scope: 'page' }, (app) => app.go('/b')],
    ['abortAll()', 'GET', undefined, (app) => app.service.abortAll()],
    ['abortAndClear()', 'PUT', undefined, (app) => app.service.abortAndClear()],
  ] as any[]) {
    it(`${what} between two attempts ${outcome ? 'ends' : 'spares'} a ${method} with ${rules && Object.keys(rules)}`, async () => {
      const { seen, network } = await retryAfter(method, rules, meanwhile);
      expect([seen, network.open]).toEqual(outcome ? [[outcome], []] : [[], ['x']]);
    });
  }

  it('a read still belongs to the page that made it, and so yields', async () => {
    const options = { resend: true, connections: 1 };
    const app = await retryAfter('GET', undefined, (app) => app.go('/b'), options);
    await app.ask('new');
    expect([app.events.findLast(({ url }) => url === '/x')?.owner, app.yielded()]).toEqual([
      '/a',
      ['/x'],
    ]);
  });

  it('a read that a cache keeps is sent again ten seconds after abortAndClear()', async () => {
    let kept;
    const interceptors = [(request, next) => (kept ??= next(request).pipe(shareReplay(1)))];
    const app = await startYieldApp({}, { interceptors });
    const now = spyOn(Date, 'now').and.returnValue(1);
    app.get('x');
    app.service.abortAndClear();
    const seenAfter = (ms: number) => (now.and.returnValue(1 + ms), app.get('x').seen);
    expect([seenAfter(9999), seenAfter(10_000), app.network.open]).toEqual([[anAbort], [], ['x']]);
  });

  it('a read that a cache shares again on another page is a new request', async () => {
    let shared;
    const interceptors = [(request, next) => (shared ??= next(request).pipe(share()))];
    const app = await startYieldApp({ onLeave: 'abort' }, { interceptors });
    app.get('x');
    await app.go('/b');
    const { seen } = app.get('x');
    await app.network.answer('x');
    expect(seen).toEqual(['x', 'complete']);
  });
});

describe('A plain request', () => {
  afterEach(stopApps);

  it('fails when its signal times out, also in the eyes of a mutation', async () => {
    const app = await startYieldApp();
    const init = using({ signal: AbortSignal.timeout(1) });
    const run = () => firstValueFrom(app.http.put('/write', {}, init));
    const mutation = requestMutation({ run, injector: app.ref.injector });
    await reasonOf(mutation.run());
    expect([mutation.error()?.name, app.events.at(-1)?.type]).toEqual(['TimeoutError', 'error']);
  });

  for (const isSentAgain of [false, true]) {
    it(`keeps the deadline of HttpClient's timeout when it is held${isSentAgain ? ' and sent again' : ''}`, async () => {
      const app = await startYieldApp({ connections: 1 });
      jasmine.clock().install().mockDate();
      try {
        app.get('wire');
        const { seen } = app.get('old', { timeout: 600 });
        jasmine.clock().tick(200);
        await app.setOff('/b');
        await app.ask('new');
        if (isSentAgain) await app.answerAll(['wire', 'new']);
        jasmine.clock().tick(399);
        expect([seen, app.yielded()]).toEqual([[], ['/old']]);
        jasmine.clock().tick(1);
        expect(seen).toEqual([jasmine.any(HttpErrorResponse)]);
        expect([seen[0].status, seen[0].error.name]).toEqual([0, 'TimeoutError']);
        expect(app.network.open).not.toContain('old');
      } finally {
        jasmine.clock().uninstall();
      }
    });
  }

  for (const rules of [undefined, { retry: 1, share: true }]) {
    it(`ends with a route's fetch client that is destroyed, ${rules ? 'with' : 'without'} policies`, async () => {
      const app = await startAppOnWire('XHR');
      const providers = [
        provideHttpClient(withFetch(), withInterceptors([requestAborterInterceptor()])),
      ];
      const injector = createEnvironmentInjector(providers, app.ref.injector);
      const { seen } = record(
        injector.get(HttpClient).get(wire.url('read'), rules && using(rules)),
      );
      await wire.arrived('read');
      const ended = firstValueFrom(app.service.events);
      injector.destroy();
      // Before 22 the backend notices only when the answer comes, and then completes.
      const isSilent = Number(VERSION.major) >= 22;
      await (isSilent ? wire.closed('read') : wire.answer('read', {}));
      await ended;
      expect(app.service.pending()).toBe(0);
      if (isSilent) expect(seen).toEqual([]);
    });
  }
});

describe("withRequestLimit in a route's providers", () => {
  afterEach(stopApps);

  for (const features of [[withRequestLimit(2)], []]) {
    it(`leaves the app ${features.length ? 'its limit' : 'without one'}, and warns`, async () => {
      const warn = spyOn(console, 'warn');
      const app = await startYieldApp({}, { features: [withRouteAbort(), ...features] });
      createEnvironmentInjector([provideRequestAborter(withRequestLimit(1))], app.ref.injector);
      ['one', 'two', 'three'].forEach((name) => app.root.read(name));
      expect(app.network.open.length).toBe(features.length ? 2 : 3);
      expect(warn).toHaveBeenCalledOnceWith(
        jasmine.stringMatching(/withRequestLimit\(1\) does nothing in a route/),
      );
    });
  }
});

describe('abortAndClear()', () => {
  afterEach(stopApps);

  it('fails the plain reads that are open, held or waiting to be delivered, and sends none later', async () => {
    const app = await startYieldApp({ connections: 1 });
    const reads = app.getAll(['wire', 'held', 'list?old']);
    await app.go('/b');
    await app.ask('other').then(([read]) => reads.push(read));
    reads.push(app.get('list?new'), app.get('aborting', using({ onLeave: 'abort' })));
    await app.respond('/list?new');
    const sent = [...app.network.sent];
    app.service.abortAndClear();
    await nextTask();

    expect(reads.map(({ seen }) => seen)).toEqual(Array(6).fill([anAbort]));
    expect([app.network.open, app.network.sent, app.service.pending()]).toEqual([[], sent, 0]);
  });

  it('aborts calls and empties the cache, and spares kept reads and plain writes', async () => {
    const app = await startYieldApp();
    app.root.read('cached', { cache: true });
    await app.network.answer('cached', {});
    const call = app.root.write('call');
    app.get('kept', using({ onLeave: 'keep' }));
    record(app.http.post('/write', {}));
    app.service.abortAndClear();
    app.root.read('cached', { cache: true });
    expect([await reasonOf(call), app.network.open]).toEqual([
      anAbort,
      ['kept', 'write', 'cached'],
    ]);
  });

  it('lets a shareReplay memo load again for the next user', async () => {
    const app = await startYieldApp();
    const memo = app.http.get('/me').pipe(shareReplay(1));
    record(memo);
    app.service.abortAndClear();
    const { seen } = record(memo);
    await app.network.answer('me');
    expect(seen).toEqual(['me', 'complete']);
  });
});
