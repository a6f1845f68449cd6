import {
  HttpContext,
  HttpContextToken,
  httpResource,
  type HttpRequest,
} from '@angular/common/http';
import { computed, runInInjectionContext } from '@angular/core';
import {
  createMagicAborter,
  requestAborterInterceptor,
  requestContext,
  TimeoutError,
} from 'ngx-request-aborter';
import { retry } from 'rxjs';
import { record, startPlainApp } from '../../../testing/fake-network';
import { page } from '../../../testing/pages';
import { nextTask } from '../../../testing/promises';
import { stopApps } from '../../../testing/start-app';

async function start(options?, interceptors: any[] = []) {
  const app = await startPlainApp({ routes: [page('a'), page('b')], interceptors }, options);
  await app.go('/a');
  const using = (rules, base?) => ({ context: requestContext(rules, base) });
  const post = (name: string, init = {}) => record(app.http.post(`/${name}`, {}, init));
  return { ...app, using, post, types: () => app.events.map(({ type }) => type) };
}

describe('A plain request', () => {
  afterEach(stopApps);

  it('stays cold, shows as pending under its page, and is cancelled by an unsubscribe', async () => {
    const app = await start();
    const cold = app.http.get('/read', { params: { q: 1 } });
    expect(app.network.sent).toEqual([]);
    const { subscription } = record(cold);
    expect(app.service.pending()).toBe(1);
    subscription.unsubscribe();

    expect([app.network.open, app.service.pending()]).toEqual([[], 0]);
    expect(app.events.map(({ type, url, owner }) => `${type} ${url} ${owner}`)).toEqual([
      'start /read?q=1 /a',
      'abort /read?q=1 /a',
    ]);
  });

  it('is a request of its own each time that an earlier interceptor subscribes', async () => {
    const app = await start({}, [(request, next) => next(request).pipe(retry(1))]);
    const { seen } = app.get('read');
    await app.network.answer('read', {}, 500);
    await app.network.answer('read');
    expect([seen, app.types()]).toEqual([
      ['read', 'complete'],
      ['start', 'error', 'start', 'done'],
    ]);
  });

  it('can be made inside computed', async () => {
    const app = await start();
    app.service.pending();
    expect(computed(() => app.get('read').seen)()).toEqual([]);
  });

  it('is aborted by nothing unless it asked', async () => {
    const app = await start();
    app.get('read');
    app.post('write');
    app.service.abortAll();
    app.service.root.abort();
    await app.go('/b');
    expect([app.network.open, app.service.pending()]).toEqual([['read', 'write'], 2]);
  });

  it("completes on leaving with onLeave: 'abort', which reaches no write", async () => {
    const onLeave = ({ url }: HttpRequest<unknown>) => (url === '/kept' ? 'keep' : 'abort');
    const app = await start({ onLeave });
    const { seen } = app.get('read');
    app.get('kept');
    app.get('own', app.using({ onLeave: 'yield' }));
    app.post('write');
    await app.go('/b');
    app.service.abortAll();
    expect([seen, app.network.open]).toEqual([['complete'], ['kept', 'own', 'write']]);
  });

  it('fails with nothing sent if the onLeave function gives something else', async () => {
    const app = await start({ onLeave: () => true });
    expect(app.get('read').seen[0].message).toContain(
      '"onLeave" must be "yield", "abort" or "keep"',
    );
    expect(app.network.sent).toEqual([]);
  });

  it('refuses bad options of the interceptor', () => {
    for (const [options, message] of [
      [{ connections: NaN }, /"connections" must be .* but got NaN/],
      [{ connections: 0 }, /but got 0/],
      [{ onLeave: 'cancel' }, /but got "cancel"/],
      [{ onleave: 'keep' }, /unknown option "onleave"/],
      [{ urlWithParams: '/' }, /Call it/],
    ] as const) {
      expect(() => requestAborterInterceptor(options as never)).toThrowError(TypeError, message);
    }
  });
});

describe('requestContext', () => {
  afterEach(stopApps);

  it('gives a read and a write an owner: the read completes and the write errors', async () => {
    const app = await start();
    const scope = createMagicAborter();
    const init = app.using({ scope });
    const [read, write] = [app.get('read', init), app.post('write', init)];
    await app.go('/b');
    expect(app.network.open).toEqual(['read', 'write']);
    scope.abort('stop');
    expect([read.seen, write.seen, app.network.open]).toEqual([['complete'], ['stop'], []]);
  });

  it("lets a write outlive its component, and ends the component's read", async () => {
    const app = await start();
    const init = runInInjectionContext(app.page('a').injector, () =>
      app.using({ scope: 'component' }),
    );
    app.get('read', init);
    app.post('write', init);
    await app.go('/b');
    expect([app.network.open, app.get('late', init).seen]).toEqual([['write'], ['complete']]);
  });

  it('sends nothing for a signal that has fired, and is reached by abortAll()', async () => {
    const app = await start();
    app.get('never', app.using({ signal: AbortSignal.abort() }));
    const { seen } = app.get('read', app.using({ signal: new AbortController().signal }));
    await app.go('/b');
    expect(seen).toEqual([]);
    app.service.abortAll();
    expect([seen, app.network.sent]).toEqual([['complete'], ['read']]);
  });

  it('times out, and retries without repeating an earlier interceptor', async () => {
    const earlier = jasmine.createSpy().and.callFake((request, next) => next(request));
    const app = await start({}, [earlier]);
    jasmine.clock().withMock(() => {
      const { seen } = app.get('read', app.using({ retry: 1, timeout: 1000 }));
      app.network.answer('read', {}, 503);
      jasmine.clock().tick(1000);
      expect(seen).toEqual([jasmine.any(TimeoutError)]);
    });
    expect([app.network.sent, app.network.open]).toEqual([['read', 'read'], []]);
    expect(earlier).toHaveBeenCalledTimes(1);
  });

  it('shares and caches across contexts, with a copy for each subscriber', async () => {
    const app = await start();
    const read = (rules = {}) =>
      app.get('read', app.using({ cache: { name: 'x' }, ...rules })).seen;
    const [first, second] = [read(), read({ timeout: 5000 })];
    await app.network.answer('read', [1]);
    first[0].push(2);
    expect([second[0], read()[0], app.network.sent]).toEqual([[1], [1], ['read']]);

    read({ refresh: true });
    await app.network.answer('read', [3]);
    expect(read()[0]).toEqual([3]);
    app.post('write', app.using({ invalidates: 'x' }));
    await app.network.answer('write');
    expect([read(), app.network.open]).toEqual([[], ['read']]);
  });

  it("keys on the context's other entries, and keeps apart from calls", async () => {
    const app = await start();
    const TENANT = new HttpContextToken(() => '');
    const cache = { name: 'x' };
    const bases = ['a', 'b', 'a'].map((tenant) => new HttpContext().set(TENANT, tenant));
    bases.forEach((base) => app.get('read', app.using({ cache }, base)));
    app.get('read', app.using({ cache }));
    app.root.read('read', { cache });
    expect(app.network.open.length).toBe(4);
    expect([...bases[0].keys()]).toEqual([TENANT]);
  });

  it('adds to an earlier requestContext', async () => {
    const app = await start();
    const base = requestContext({ onLeave: 'keep', share: true });
    [1, 2].forEach(() => app.get('read', app.using({ scope: 'page' }, base)));
    expect(app.network.open).toEqual(['read']);
    await app.go('/b');
    expect(app.network.open).toEqual([]);
  });

  it('serves httpResource', async () => {
    const app = await start();
    const context = requestContext({ retry: { delay: 0 }, cache: { name: 'x' } });
    const load = () =>
      httpResource(() => ({ url: '/read', context }), { injector: app.ref.injector });
    load();
    await app.rendered();
    await app.network.answer('read');
    const second = load();
    await app.rendered();
    await nextTask();
    expect([second.value(), app.network.sent]).toEqual(['read', ['read']]);
  });

  it('refuses bad options', () => {
    for (const [options, message] of [
      [{ cache: true }, /"cache" needs a name/],
      [{ cache: { maxAge: 5 } }, /"cache" needs a name/],
      [{ timeout: NaN }, /"timeout" .* NaN/],
      [{ overlap: 'latest' }, /unknown option "overlap"/],
      [{ scope: 'page', onLeave: 'keep' }, /cannot go with "keep"/],
      [{ scope: 'component' }, /needs a component/],
      [undefined, /must be an object/],
    ] as const) {
      expect(() => requestContext(options as never)).toThrowError(TypeError, message);
    }
    expect(() => requestContext({}, {} as never)).toThrowError(/must be an HttpContext/);
  });
});
