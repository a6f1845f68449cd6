import { Location } from '@angular/common';
import { inject, provideAppInitializer, provideEnvironmentInitializer } from '@angular/core';
import {
  NavigationError,
  NavigationStart,
  Router,
  RouteReuseStrategy,
  type Routes,
  ROUTES,
  withEnabledBlockingInitialNavigation,
  withRouterConfig,
} from '@angular/router';
import { provideRequestAborter } from 'ngx-request-aborter';
import { withRouteAbort } from 'ngx-request-aborter/router';
import { keepPages } from '../../testing/keep-pages';
import { Caller, page } from '../../testing/pages';
import { nextTask } from '../../testing/promises';
import { StackOutlet } from '../../testing/stack-outlet';
import { startApp, stopApps } from '../../testing/start-app';

describe('withRouteAbort', () => {
  afterEach(stopApps);

  describe('at the start of the app', () => {
    it('leaves the router unbuilt while an initializer makes calls and loads the routes', async () => {
      let loaded: Routes = [];
      const load = async () => {
        inject(Caller).read('config');
        await nextTask();
        loaded = [page('a'), page('b')];
      };
      const app = await startApp({
        routes: [],
        routerFeatures: [],
        providers: [
          provideAppInitializer(load),
          { provide: ROUTES, multi: true, useFactory: () => loaded },
        ],
      });
      await app.go('/a');
      app.root.read('a');
      await app.go('/b');

      expect(app.calls()).toEqual({ config: 'open', a: 'navigation' });
    });

    for (const first of [Router, ROUTES]) {
      it(`lets a ROUTES factory make a call, under ${first === ROUTES ? 'the app' : 'the router'}`, async () => {
        const useFactory = () => (inject(Caller).read('factory'), [page('a'), page('b')]);
        const app = await startApp({
          routes: [],
          providers: [
            { provide: ROUTES, multi: true, useFactory },
            provideEnvironmentInitializer(() => inject(first as any)),
          ],
        });
        await app.go('/a');
        app.root.read('a');
        await app.go('/b');

        expect(app.calls()).toEqual({ factory: 'open', a: 'navigation' });
      });
    }

    it("gives a guard's call in a blocking first navigation to its page", async () => {
      const guard = () => !!inject(Caller).read('guard');
      const app = await startApp({
        routes: [page('', { pathMatch: 'full', canActivate: [guard] }), page('b')],
        routerFeatures: [withEnabledBlockingInitialNavigation()],
      });
      await nextTask();
      expect(app.calls()).toEqual({ guard: 'open' });

      await app.go('/b');
      expect(app.calls()).toEqual({ guard: 'navigation' });
    });

    it("works from a route's providers too", async () => {
      const providers = [provideRequestAborter(withRouteAbort())];
      const app = await startApp({ routes: [page('a', { providers }), page('b')], features: [] });
      await app.go('/a');
      app.root.read('a');
      await app.go('/b');

      expect(app.calls()).toEqual({ a: 'navigation' });
    });
  });

  describe('and what the app does during a navigation:', () => {
    const routes = [page('p/:id', { children: [page('x')] }), page('other')];

    it('calls in Location.onUrlChange belong to the new page', async () => {
      const app = await startApp({ routes });
      await app.go('/p/1/x');
      app.ref.injector.get(Location).onUrlChange((url) => {
        app.root.write(`write${url.length}`);
        app.root.read(`read${url.length}`);
      });

      expect(await app.go('/other')).toBeTrue();
      expect(app.calls()).toEqual({ write6: 'open', read6: 'open' });
    });

    it("a reused component's call in Location.onUrlChange belongs to the new visit", async () => {
      const app = await startApp({ routes });
      await app.go('/p/1/x');
      app.page('p/:id').read('old');
      app.ref.injector.get(Location).onUrlChange(() => app.page('p/:id').read('new'));
      await app.go('/p/2');

      expect(app.calls()).toEqual({ old: 'navigation', new: 'open' });
    });

    it('a navigation from ngOnDestroy that keeps the new page keeps its calls', async () => {
      const destroy = (a) => a.injector.get(Router).navigateByUrl('/b?again=1');
      const resolve = { item: () => void inject(Caller).read('resolver') };
      const app = await startApp({ routes: [page('a', { destroy }), page('b', { resolve })] });
      await app.go('/a');
      await app.go('/b');
      expect([app.url(), app.calls()]).toEqual(['/b?again=1', { resolver: 'open' }]);
    });

    it('a subscriber that hears first may call, and may answer an error by navigating', async () => {
      const listen = () => {
        const [router, root] = [inject(Router), inject(Caller)];
        router.events.subscribe((event) => {
          if (event instanceof NavigationError) router.navigateByUrl('/sorry');
          if (event instanceof NavigationStart && event.url === '/sorry') root.read('start');
        });
      };
      const app = await startApp({
        routes: [page('a'), page('sorry', { canActivate: [() => !!inject(Caller).read('guard')] })],
        providers: [provideEnvironmentInitializer(listen)],
      });
      await app.go('/a');
      await app.go('/nowhere').catch(() => undefined);
      await nextTask();

      expect([app.url(), app.calls()]).toEqual(['/sorry', { start: 'open', guard: 'open' }]);
    });
  });

  describe('under an outlet that keeps its pages and gives them a stand-in route', () => {
    async function startStack() {
      const app = await startApp({
        routes: [{ path: '', component: StackOutlet, children: [page('a'), page('b')] }],
      });
      await app.go('/a');
      return app;
    }

    it("aborts a page's reads when it is left", async () => {
      const app = await startStack();
      app.page('a').read('a');
      app.page('a').read('own', { scope: 'component' });
      await app.go('/b');
      app.page('b').read('b');

      expect(app.calls()).toEqual({ a: 'navigation', own: 'open', b: 'open' });
    });

    it('ends each later visit of the same view too', async () => {
      const app = await startStack();
      const a = app.page('a');
      const heard = jasmine.createSpy();
      a.scope.onAbort(heard);
      for (const url of ['/b', '/a', '/b', '/a']) await app.go(url);
      a.read('again');
      expect(app.page('a')).toBe(a);
      expect(app.calls()).toEqual({ again: 'open' });

      await app.go('/b');
      expect(app.calls()).toEqual({ again: 'navigation' });
      expect(heard).toHaveBeenCalledTimes(3);
    });
  });

  describe('with detach: false', () => {
    const features = [withRouteAbort({ detach: false })];

    it('keeps what the router detached, and never asks the strategy itself', async () => {
      const keep = keepPages('a');
      const app = await startApp({ routes: [page('a'), page('b')], features, providers: [keep] });
      await app.go('/a');
      const strategy = app.ref.injector.get(RouteReuseStrategy);
      const asked = spyOn(strategy, 'shouldDetach').and.callFake(
        (route) => !strategy.retrieve(route),
      );
      app.page('a').read('a');
      app.root.read('service');
      await app.go('/b');

      expect(app.calls()).toEqual({ a: 'open', service: 'open' });
      expect(asked).toHaveBeenCalledTimes(1);
    });

    it('gives the navigation as the reason on a page that is destroyed', async () => {
      const app = await startApp({ routes: [page('a'), page('b')], features });
      await app.go('/a');
      app.page('a').read('a');
      app.root.read('service');
      await app.go('/b');

      expect(app.calls()).toEqual({ a: 'navigation', service: 'navigation' });
    });
  });

  for (const paramsInheritanceStrategy of ['always', 'emptyOnly'] as const) {
    describe(`when data is inherited "${paramsInheritanceStrategy}", routeAbort`, () => {
      const data = { routeAbort: { params: false } };
      async function fateUnder(parent) {
        const app = await startApp({
          routes: [{ ...parent, children: [page(':id')] }, page('')],
          routerFeatures: [withRouterConfig({ paramsInheritanceStrategy })],
        });
        await nextTask();
        await app.go('/p/1');
        app.page(':id').read('child');
        await app.go('/p/2');
        return app.calls()['child'];
      }

      it("of a parent with a component does not cover its child's own params", async () => {
        expect(await fateUnder(page('p', { data }))).toBe('navigation');
      });

      it('of a parent without one does', async () => {
        expect(await fateUnder({ path: 'p', data })).toBe('open');
      });
    });
  }

  it('refuses null for its options by name', () => {
    expect(() => withRouteAbort(null as any)).toThrowError(/^withRouteAbort cannot take null\./);
  });
});
