import { BaseRouteReuseStrategy, RouteReuseStrategy, withRouterConfig } from '@angular/router';
import { type RouteAbortOptions, withRouteAbort } from 'ngx-request-aborter/router';
import { keepPages } from '../../testing/keep-pages';
import { Page, page } from '../../testing/pages';
import { type AppOptions, startApp, stopApps } from '../../testing/start-app';

describe('A visit', () => {
  afterEach(stopApps);

  /** Which of the routes `d/:id` and its child `x` lose their reads between two URLs. */
  async function ended(
    [from, to]: string[],
    { all, d, x }: Record<string, RouteAbortOptions> = {},
    options?: AppOptions,
  ) {
    const child = page('x', { data: { routeAbort: x } });
    const app = await startApp({
      routes: [page('d/:id', { data: { routeAbort: d }, children: [child] }), page('b')],
      features: [withRouteAbort(all)],
      ...options,
    });
    await app.go(from);
    app.page('d/:id').read('d');
    app.page('x').read('x');
    await app.go(to);
    const calls = app.calls();
    return Object.keys(calls).filter((name) => calls[name] !== 'open');
  }

  describe('and params:', () => {
    const urls = ['/d/1/x', '/d/2/x'];

    it('a matrix parameter ends its own route, and those below', async () => {
      expect(await ended(['/d/1/x', '/d/1/x;tab=2'])).toEqual(['x']);
      expect(await ended(['/d/1/x', '/d/1;tab=2/x'])).toEqual(['d', 'x']);
    });

    it('the order of matrix parameters is no change, as the router emits none', async () => {
      expect(await ended(['/d/1/x;a=1;b=2', '/d/1/x;b=2;a=1'])).toEqual([]);
    });

    it('params: false keeps it, for the app or for a route and its children', async () => {
      expect(await ended(urls, { all: { params: false } })).toEqual([]);
      expect(await ended(urls, { d: { params: false } })).toEqual([]);
      expect(await ended(urls, { x: { params: false } })).toEqual(['d']);
    });

    it('params: false does not keep a route that is left', async () => {
      expect(await ended(['/d/1/x', '/b'], { all: { params: false } })).toEqual(['d', 'x']);
    });

    it("a route's params: true overrides the app's and its parent's false", async () => {
      const [yes, no] = [{ params: true }, { params: false }];
      expect(await ended(urls, { all: no, x: yes })).toEqual(['x']);
      expect(await ended(urls, { d: no, x: yes })).toEqual(['x']);
      expect(await ended(urls, { all: no, d: yes })).toEqual(['d', 'x']);
    });

    it('a reload of the same URL ends nothing', async () => {
      const routerFeatures = [withRouterConfig({ onSameUrlNavigation: 'reload' })];
      expect(await ended(['/d/1/x', '/d/1/x'], {}, { routerFeatures })).toEqual([]);
    });
  });

  describe('and the query:', () => {
    const queries = (...both: string[]) => both.map((query) => `/d/1/x?${query}`);

    it('queryParams: true ends it when one is added, changed or removed', async () => {
      const all = { queryParams: true };
      for (const urls of [queries('', 'q='), queries('q=1', 'q=1&q=2'), queries('q=1', '')]) {
        expect(await ended(urls, { all })).toEqual(['d', 'x']);
      }
      expect(await ended(queries('a=1&b=2', 'b=2&a=1#top'), { all })).toEqual([]);
    });

    it('a list ends it only for those names', async () => {
      const all = { queryParams: ['range'] };
      expect(await ended(queries('range=1&tab=1', 'range=1&tab=2'), { all })).toEqual([]);
      expect(await ended(queries('range=1', 'range=2'), { all })).toEqual(['d', 'x']);
    });

    it("a route overrides the app's choice, and its children end with it", async () => {
      const urls = queries('q=1', 'q=2');
      const [yes, no] = [{ queryParams: true }, { queryParams: false }];
      expect(await ended(urls, { x: yes })).toEqual(['x']);
      expect(await ended(urls, { d: yes })).toEqual(['d', 'x']);
      expect(await ended(urls, { d: yes, x: no })).toEqual(['d']);
      expect(await ended(urls, { all: yes, x: no })).toEqual(['d']);
      expect(await ended(urls, { all: yes, d: no })).toEqual(['x']);
    });

    it('what a queryParams subscriber starts belongs to the new visit', async () => {
      const create = (a) => a.route.queryParams.subscribe(({ q }) => a.read(`q${q}`));
      const app = await startApp({
        routes: [page('a', { create })],
        features: [withRouteAbort({ queryParams: true })],
      });
      await app.go('/a?q=1');
      await app.go('/a?q=2');

      expect(app.calls()).toEqual({ q1: 'navigation', q2: 'open' });
    });
  });

  describe('and detaching:', () => {
    const leaving = ['/d/1/x', '/b'];
    const keeping = (...paths: string[]) => ({ providers: [keepPages(...paths)] });
    const [yes, no] = [{ detach: true }, { detach: false }];

    it('detach: false keeps the routes that are detached, and no other', async () => {
      expect(await ended(leaving, { all: no }, keeping('d/:id', 'x'))).toEqual([]);
      expect(await ended(leaving, { all: no }, keeping('d/:id'))).toEqual(['x']);
      expect(await ended(leaving, { all: no }, keeping('x'))).toEqual(['d']);
    });

    it("a route overrides the app's choice", async () => {
      expect(await ended(leaving, { x: no }, keeping('d/:id', 'x'))).toEqual(['d']);
      expect(await ended(leaving, { all: no, x: yes }, keeping('d/:id', 'x'))).toEqual(['x']);
    });

    it('a kept visit goes on when it returns, unless its params have changed', async () => {
      const app = await startApp({
        routes: [page('d/:id'), page('b')],
        features: [withRouteAbort(no)],
        ...keeping('d/:id'),
      });
      await app.go('/d/1');
      app.page('d/:id').read('read');
      for (const url of ['/b', '/d/1', '/b']) await app.go(url);
      expect(app.calls()).toEqual({ read: 'open' });

      await app.go('/d/2');
      expect(app.calls()).toEqual({ read: 'navigation' });
    });

    it('the end of the app reaches what a detached page holds', async () => {
      const app = await startApp({
        routes: [page('a'), page('b')],
        features: [withRouteAbort(no)],
        ...keeping('a'),
      });
      await app.go('/a');
      const socket = app.page('a').scope.collect(new AbortController());
      app.page('a').read('read');
      await app.go('/b');
      app.ref.destroy();

      expect(app.calls()).toEqual({ read: 'destroyed' });
      expect(socket.signal.reason?.kind).toBe('destroyed');
    });
  });

  it('ends when a componentless parent changes its params', async () => {
    const app = await startApp({ routes: [{ path: 'team/:id', children: [page('x')] }] });
    await app.go('/team/1/x');
    app.page('x').read('x');
    app.root.read('service');
    await app.go('/team/2/x');

    expect(app.calls()).toEqual({ x: 'navigation', service: 'navigation' });
  });

  it('to a lazy route begins and ends as any other', async () => {
    const hooks = { create: (lazy) => lazy.read('lazy') };
    const lazy = { path: '', loadComponent: async () => Page, data: { hooks } };
    const app = await startApp({
      routes: [{ path: 'lazy', loadChildren: async () => [lazy] }, page('b')],
    });
    await app.go('/lazy');
    expect(app.calls()).toEqual({ lazy: 'open' });

    await app.go('/b');
    expect(app.calls()).toEqual({ lazy: 'navigation' });
  });

  it('ends at every navigation under a strategy that never reuses, but not for the shell', async () => {
    class NeverReuse extends BaseRouteReuseStrategy {
      override shouldReuseRoute = () => false;
    }
    const create = (a) => a.read(`a${a.route.snapshot.queryParams.q}`);
    const app = await startApp({
      routes: [page('a', { create })],
      providers: [{ provide: RouteReuseStrategy, useValue: new NeverReuse() }],
    });
    await app.go('/a?q=1');
    app.shell.read('shell');
    app.root.read('service');
    await app.go('/a?q=2');

    expect(app.calls()).toEqual({
      a1: 'navigation',
      service: 'navigation',
      shell: 'open',
      a2: 'open',
    });
  });

  describe('with bad options:', () => {
    it('withRouteAbort names the one that it cannot take', () => {
      for (const options of [{ param: true }, { queryParams: 'q' }, { fallback: 'root' }]) {
        const [[name, value]] = Object.entries(options);
        expect(() => withRouteAbort(options as object)).toThrowError(RegExp(`${name}: ${value}`));
      }
    });

    for (const routeAbort of [{ queryParams: 'q' }, { param: false }, false]) {
      it(`a route's ${JSON.stringify(routeAbort)} is reported, and navigation still works`, async () => {
        const app = await startApp({ routes: [page('a', { data: { routeAbort } }), page('b')] });
        await app.go('/a');
        app.page('a').read('a');
        await app.go('/a?other=1');
        await app.go('/b');

        expect(app.errors.map(String)).toEqual([
          jasmine.stringMatching(/routeAbort of \/a cannot/),
        ]);
        expect(app.calls()).toEqual({ a: 'navigation' });
      });
    }
  });
});
