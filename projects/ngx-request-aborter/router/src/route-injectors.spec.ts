import { Location } from '@angular/common';
import {
  inject,
  Injectable,
  NgModule,
  provideEnvironmentInitializer,
  resource,
} from '@angular/core';
import { Router, RouterModule, type Routes, withDisabledInitialNavigation } from '@angular/router';
import { RequestAborterService, requestResource } from 'ngx-request-aborter';
import { keepPages } from '../../testing/keep-pages';
import { nonBlocking, withRouterResources } from '../../testing/optional-router-features';
import { Caller, Page, page } from '../../testing/pages';
import { nextTask } from '../../testing/promises';
import { type App, startApp, stopApps } from '../../testing/start-app';

describe('A store in the injector of a route', () => {
  afterEach(stopApps);

  @Injectable()
  class Store extends Caller {
    readonly items = requestResource({ loader: () => this.read('items') });
  }
  const eager = [Store, provideEnvironmentInitializer(() => inject(Store))];

  @NgModule({ imports: [RouterModule.forChild([page('')])], providers: [Store] })
  class LazyModule {
    readonly store = inject(Store);
  }

  const homes: Record<string, Routes[number]> = {
    'that a guard makes': page('a', { providers: [Store], canActivate: [() => !!inject(Store)] }),
    'that an initializer makes': page('a', { providers: eager }),
    'that a lazy module makes': { path: 'a', loadChildren: async () => LazyModule },
  };
  const loading = (app: App) => app.requestsFor('items').filter((each) => !each.cancelled).length;

  for (const [how, route] of Object.entries(homes)) {
    it(`${how} rests while the route is left`, async () => {
      const app = await startApp({ routes: [route, page('b')] });
      const counts: number[] = [];
      for (const url of ['/a', '/b', '/a']) {
        await app.go(url);
        await app.rendered();
        counts.push(loading(app));
      }
      expect(counts).toEqual([1, 0, 1]);
    });

    for (const order of ['before', 'after']) {
      it(`${how} rests if resetConfig() drops its route ${order} it is left`, async () => {
        const app = await startApp({ routes: [route, page('b'), page('c')] });
        const drop = () => app.ref.injector.get(Router).resetConfig([page('b'), page('c')]);
        await app.go('/a');
        if (order === 'before') drop();
        await app.go('/b');
        if (order === 'after') drop();
        await app.go('/c');
        await app.rendered();
        expect([app.requestsFor('items').length, loading(app)]).toEqual([1, 0]);
      });
    }
  }
});

(withRouterResources ? describe : xdescribe)("A route's resources", () => {
  afterEach(stopApps);

  const ownApi = () => inject(RequestAborterService).createResource({ url: '/:name' });
  const later = <T>(value: T) => new Promise<T>((resolve) => setTimeout(resolve, 50, value));
  const makers = {
    "Angular's resource on an API made there": (params) => {
      const api = ownApi();
      return resource({ params, loader: ({ params: name }: any) => api.get({ name }) });
    },
    'a requestResource on a root service': (params) => {
      const root = inject(Caller);
      return requestResource({ params, loader: ({ params: name }: any) => root.read(name) });
    },
  };

  for (const [what, make] of Object.entries(makers)) {
    function start({ blocking = false, providers = [] as unknown[] } = {}) {
      const resources = ({ params }) => {
        const item = make(() => `item${params().id}`);
        return { item: blocking ? item : nonBlocking(item) };
      };
      // Its chunk takes a while, so that the load starts before the navigation commits.
      const slow = page('y', { component: undefined, loadComponent: () => later(Page) });
      return startApp({
        routes: [page('p/:id', { resources, children: [page('x'), slow] } as any), page('b')],
        routerFeatures: [withDisabledInitialNavigation(), withRouterResources()],
        providers,
      });
    }

    describe(`with ${what}`, () => {
      it('go on when only the child changes, and end when the route is left', async () => {
        const app = await start();
        await app.go('/p/1/x');
        await app.go('/p/1/y');
        expect(app.calls()).toEqual({ item1: 'open' });
        expect(app.requestsFor('item1').length).toBe(1);

        await app.go('/b');
        expect(app.calls()).toEqual({ item1: 'navigation' });
        expect(app.errors).toEqual([]);
      });

      it('survive a call that is made as their navigation commits', async () => {
        const app = await start();
        await app.go('/b');
        app.ref.injector.get(Location).onUrlChange(() => app.root.write('visit'));
        await app.go('/p/1/y');

        expect(app.calls()).toEqual({ visit: 'open', item1: 'open' });
        expect(app.requestsFor('item1').length).toBe(1);
      });

      it('keep the load for new params, which starts before the navigation lands', async () => {
        const app = await start();
        await app.go('/p/1/x');
        await app.answer('item1');
        await app.go('/p/2/x');

        expect(app.calls()).toEqual({ item1: 'done', item2: 'open' });
        expect(app.requestsFor('item2').length).toBe(1);
      });

      it('rest while the route is detached, and load again on return', async () => {
        const app = await start({ providers: [keepPages('p/:id')] });
        await app.go('/p/1/x');
        await app.go('/b');
        await app.rendered();
        expect(app.calls()).toEqual({ item1: 'navigation' });

        await app.go('/p/1/x');
        await app.rendered();
        expect(app.calls()).toEqual({ item1: 'open' });
      });

      it('can block the return to a detached route until they have loaded', async () => {
        const app = await start({ blocking: true, providers: [keepPages('p/:id')] });
        for (const id of [1, 2]) {
          const going = app.go(`/p/${id}/x`);
          while (!app.requestsFor(`item${id}`).length) await nextTask();
          await app.answer(`item${id}`);
          expect(await going).toBeTrue();
          await app.go('/b');
        }
        expect(app.calls()).toEqual({ item1: 'done', item2: 'done' });
      });
    });
  }
});
