import { Component, inject, InjectionToken } from '@angular/core';
import * as router from '@angular/router';
import { RequestAborterService, requestResource } from 'ngx-request-aborter';
import { withRouteAbort } from 'ngx-request-aborter/router';
import { keepPages } from '../../../testing/keep-pages';
import { Blank, Caller, page } from '../../../testing/pages';
import { nextTask } from '../../../testing/promises';
import { type AppOptions, startApp, stopApps } from '../../../testing/start-app';

const STORE = new InjectionToken<any>('store');

function polled(load: (api, context) => PromiseLike<unknown> = (api) => api.get()) {
  const api = inject(RequestAborterService).createResource({ url: '/list' });
  return requestResource({ loader: (context) => load(api, context), pollEvery: 5000 });
}

@Component({ template: '' })
class PollingPage {
  readonly list = polled();
}

describe('a polling requestResource whose route is not active', () => {
  beforeEach(() => jasmine.clock().install());
  afterEach(() => (stopApps(), jasmine.clock().uninstall()));

  async function open(route: router.Route, options: AppOptions = {}) {
    const app = await startApp({ routes: [route, page('away')], ...options });
    const pass = async (ms = 0) => {
      jasmine.clock().tick(ms);
      for (let round = 0; round < 3; round++) {
        await nextTask();
        app.ref.tick();
      }
    };
    const go = async (url: string) => {
      await app.setOff(url);
      await pass();
    };
    await go('/list');
    return {
      ...app,
      pass,
      go,
      loads: () => app.requestsFor('list').length,
      answer: (status = 200) => app.answer('list', {}, status).then(() => pass()),
    };
  }

  function openStore(load?, options?: AppOptions) {
    const providers = [{ provide: STORE, useFactory: () => polled(load) }];
    return open(page('list', { providers, create: () => inject(STORE) }), options);
  }

  const resting = {
    'a handle': undefined,
    'an async loader': async (api) => (await null, api.get()),
  };
  for (const [name, load] of Object.entries(resting)) {
    it(`rests in a route's store, with ${name}, and loads what was cut short on return`, async () => {
      const { go, pass, loads, calls, errors } = await openStore(load);
      await go('/away');
      await pass(20_000);
      expect([loads(), calls()]).toEqual([1, { list: 'navigation' }]);
      await go('/list');
      expect([loads(), calls(), errors]).toEqual([2, { list: 'open' }, []]);
    });
  }

  it('catches up once on return, and polls on', async () => {
    const { go, pass, loads, answer } = await openStore();
    await answer();
    await go('/away');
    await pass(20_000);
    expect(loads()).toBe(1);
    await go('/list');
    await answer();
    expect(loads()).toBe(2);
    await pass(5000);
    expect(loads()).toBe(3);
  });

  it('still obeys reload(), which does not wake the polls', async () => {
    const { go, pass, loads, answer, page } = await openStore();
    const store = page('list').injector.get(STORE);
    await answer();
    await go('/away');
    store.reload();
    await pass();
    await answer();
    await pass(20_000);
    expect([loads(), store.status()]).toEqual([2, 'resolved']);
  });

  it('keeps a reload() that was waiting for the return', async () => {
    const { go, loads, page } = await openStore();
    page('list').injector.get(STORE).reload();
    await go('/away');
    expect(loads()).toBe(1);
    await go('/list');
    expect(loads()).toBe(2);
  });

  const goingOn = {
    "with scope: 'app'": () => openStore((api) => api.with({ scope: 'app' }).get()),
    "with scope: 'app' behind a then()": () =>
      openStore((api) => api.with({ scope: 'app' }).get().then(String)),
    "with scope: 'app' and the loader's signal after an await": () =>
      openStore(async (api, { abortSignal }) => {
        await null;
        return api.with({ scope: 'app', signal: abortSignal }).get();
      }),
    "under fallback: 'app'": () =>
      openStore(undefined, { features: [withRouteAbort({ fallback: 'app' })] }),
    'in a root store': () =>
      open(page('list', { providers: [], create: () => inject(STORE) }), {
        providers: [{ provide: STORE, useFactory: polled }],
      }),
  };
  for (const [name, start] of Object.entries(goingOn)) {
    it(`goes on ${name}`, async () => {
      const { go, pass, loads, answer } = await start();
      await answer();
      await go('/away');
      await pass(5000);
      await answer();
      await pass(5000);
      expect(loads()).toBe(3);
    });
  }

  it("rests under fallback: 'app' if its call asks for the page", async () => {
    const { go, pass, loads, answer } = await openStore(
      (api) => api.with({ scope: 'page' }).get(),
      { features: [withRouteAbort({ fallback: 'app' })] },
    );
    await answer();
    await go('/away');
    await pass(20_000);
    expect(loads()).toBe(1);
  });

  it('catches up on a load that ended long ago, while its component was detached', async () => {
    jasmine.clock().mockDate();
    const { go, pass, loads, answer } = await open(
      { path: 'list', component: PollingPage },
      { features: [withRouteAbort({ detach: false })], providers: [keepPages('list')] },
    );
    await go('/away');
    await answer();
    await pass(20_000);
    expect(loads()).toBe(1);
    await go('/list');
    await pass();
    expect(loads()).toBe(2);
  });

  // Angular 22 and later.
  const withRouterResources = Reflect.get(router, 'withRouterResources');
  if (!withRouterResources) return;

  for (const when of ['in mid-load', 'between polls']) {
    it(`rests under withRouterResources, when its route is detached ${when}`, async () => {
      const resources = () => ({ list: polled() });
      const { go, pass, loads, answer, url, errors } = await open(
        { path: 'list', component: Blank, resources } as router.Route,
        {
          routerFeatures: [router.withDisabledInitialNavigation(), withRouterResources()],
          providers: [keepPages('list')],
        },
      );
      await answer();
      expect(url()).toBe('/list');
      if (when === 'in mid-load') await pass(5000);
      const before = loads();
      await go('/away');
      await pass(20_000);
      expect([url(), loads()]).toEqual(['/away', before]);
      await go('/list');
      await answer();
      expect([url(), loads(), errors]).toEqual(['/list', before + 1, []]);
    });
  }

  it("gives a root service's call to the route of the router resource, not to its child", async () => {
    const resources = () => {
      const root = inject(Caller);
      return { list: requestResource({ loader: () => root.read('list') }) };
    };
    const children = [page(''), page('child')];
    const {
      go,
      answer,
      pass,
      loads,
      calls,
      page: pageOf,
    } = await open(page('list', { resources, children } as router.Route), {
      routerFeatures: [router.withDisabledInitialNavigation(), withRouterResources()],
    });
    await answer();
    (pageOf('list').route as any).resources.list.reload();
    await pass();
    await go('/list/child');
    expect([loads(), calls()]).toEqual([2, { list: 'open' }]);
  });
});
