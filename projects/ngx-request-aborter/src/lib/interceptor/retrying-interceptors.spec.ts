import { AbortError, createMagicAborter, requestContext } from 'ngx-request-aborter';
import { retry, share, shareReplay, Subject } from 'rxjs';
import { record } from '../../../testing/fake-network';
import { nextTask } from '../../../testing/promises';
import { stopApps } from '../../../testing/start-app';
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
    ['abortReads()', 'GET', { onLeave: 'abort' }, (app) => app.service.abortReads(), 'complete'],
    ['abortReads()', 'PUT', { scope: 'page' }, (app) => app.service.abortReads()],
    ['abortReads()', 'GET', undefined, (app) => app.service.abortReads()],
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
