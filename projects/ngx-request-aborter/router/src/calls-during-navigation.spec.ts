import { Location } from '@angular/common';
import { inject, provideEnvironmentInitializer, runInInjectionContext } from '@angular/core';
import {
  BaseRouteReuseStrategy,
  Router,
  RouteReuseStrategy,
  withDisabledInitialNavigation,
  withRouterConfig,
} from '@angular/router';
import { keepPages } from '../../testing/keep-pages';
import {
  hasPlatformNavigation,
  providePlatformNavigation,
} from '../../testing/optional-router-features';
import { page } from '../../testing/pages';
import { nextTask } from '../../testing/promises';
import { startApp, stopApps } from '../../testing/start-app';

const SEEDS = 6;
const NAVIGATIONS = 14;
const MICROTASKS = 150;

/** The visits on the screen after a navigation to each URL. `null` keeps those that were. */
const VISITS: Record<string, string[] | null> = {
  '/a': ['a'],
  '/a?q=1': ['a'],
  '/kept': ['kept'],
  '/lazy': ['lazy'],
  '/d/1/x': ['d/1', 'd/1/x'],
  '/d/1/y': ['d/1', 'd/1/y'],
  '/d/2/x': ['d/2', 'd/2/x'],
  '/d/2/y': ['d/2', 'd/2/y'],
  '/redirected': ['a'],
  '/refused': null,
};
const pathOf = (visit: string) => visit.replace(/^d\/\d$/, 'd/:id').replace(/^d\/\d\//, '');

/** As Ionic's does, it makes a new route for new params. */
class ReuseForSameParams extends BaseRouteReuseStrategy {
  override shouldReuseRoute(to, from) {
    return to.routeConfig === from.routeConfig && to.params.id === from.params.id;
  }
}

class NeverReuse extends BaseRouteReuseStrategy {
  override shouldReuseRoute = () => false;
}

const STRATEGIES = {
  'a strategy that detaches': () => keepPages('kept'),
  'new routes for new params': () => ({
    provide: RouteReuseStrategy,
    useClass: ReuseForSameParams,
  }),
  'no reuse at all': () => ({ provide: RouteReuseStrategy, useClass: NeverReuse }),
};

async function runTrial(seed: number, strategy: string, onPlatform: boolean) {
  let state = seed * 7919;
  const below = (limit: number) => (state = (state * 48271) % 2147483647) % limit;
  let act: (moment: string) => void = () => undefined;
  const listen = () => {
    inject(Router).events.subscribe((event) => act(`event ${event.type}`));
    inject(Location).onUrlChange(() => act('onUrlChange'));
  };
  const app = await startApp({
    routes: [
      page('a'),
      page('kept'),
      { path: 'lazy', loadChildren: async () => [page('')] },
      page('d/:id', { resolve: { item: async () => 1 }, children: [page('x'), page('y')] }),
      page('redirected', { canActivate: [() => inject(Router).parseUrl('/a')] }),
      page('refused', { canActivate: [async () => false] }),
    ],
    routerFeatures: [
      withDisabledInitialNavigation(),
      withRouterConfig({ urlUpdateStrategy: seed % 3 ? 'deferred' : 'eager' }),
    ],
    providers: [
      STRATEGIES[strategy](),
      onPlatform ? providePlatformNavigation() : [],
      // The app subscribes before the hook in one half of the trials, and after it in the other.
      seed % 2 ? provideEnvironmentInitializer(listen) : [],
    ],
  });
  if (!(seed % 2)) runInInjectionContext(app.ref.injector, listen);
  const router = app.ref.injector.get(Router);
  router.setUpLocationChangeListener();

  const forGood = { ended: false };
  const owners = new Map<string, { owner: () => { ended: boolean }; story: string }>();
  const faults: string[] = [];
  let visits = new Map<string, { ended: boolean }>();
  const componentOf = (visit: string) => app.page(visit === 'lazy' ? '' : pathOf(visit));

  for (let step = 0; step < NAVIGATIONS; step++) {
    const url = step ? Object.keys(VISITS)[below(Object.keys(VISITS).length)] : '/a';
    const story = `seed ${seed}, ${router.url} to ${url}`;
    const [before, stateBefore] = [visits, router.routerState];
    const shown = [...before.keys()].map((visit) => ({ visit, component: componentOf(visit) }));
    const after = new Map<string, { ended: boolean }>();

    act = (moment) => {
      const name = `call${owners.size}`;
      const own = (by: string, owner) =>
        owners.set(name, { owner, story: `${story}: ${by} at ${moment}` });
      const committed = router.routerState !== stateBefore;
      const kind = below(6);
      const index = below(2);
      const old = shown[index];
      try {
        if (kind === 0) {
          own('a write', () => forGood);
          (old?.component ?? app.root).write(name);
        } else if (kind === 1) {
          own('the shell', () => forGood);
          app.shell.read(name);
        } else if (kind < 4 && old && !(committed && old.visit === 'kept')) {
          const now = () => [...after.keys()][index];
          const stays = () => now() && stayed.has(old.component);
          own(old.visit, () => (committed && stays() ? after.get(now()) : before.get(old.visit)));
          old.component.read(name);
        } else {
          own('a service', () => [...after.values()].at(-1));
          app.root.read(name);
        }
      } catch (error) {
        faults.push(`${story}: a call at ${moment} threw ${error}`);
      }
    };
    const stayed = new Set<unknown>();
    const going = app.run(() => router.navigateByUrl(url));
    going.catch((error) => faults.push(`${story} failed with ${error}`));
    await app.run(async () => {
      for (let tick = 0; tick < MICROTASKS; tick++) {
        // Always between the commit and the end, which is only a few microtasks.
        const isLate = router.routerState !== stateBefore && router.currentNavigation();
        if (isLate || !below(25)) act(`microtask ${tick}`);
        await undefined;
      }
    });
    await going.catch(() => undefined);
    await app.rendered();
    await nextTask();
    act = () => undefined;

    for (const visit of VISITS[url] ?? before.keys()) {
      const isSame = shown.some(({ component }) => component === componentOf(visit));
      if (isSame) stayed.add(componentOf(visit));
      after.set(visit, (isSame && before.get(visit)) || { ended: false });
    }
    for (const [visit, fate] of before) fate.ended = after.get(visit) !== fate;
    visits = after;
    if (VISITS[url] && router.url !== url.replace('/redirected', '/a')) {
      faults.push(`${story} ended on ${router.url}`);
    }
    const fates = app.calls();
    for (const [name, { owner, story: made }] of owners) {
      const right = owner().ended ? /^(navigation|destroyed)(, not sent)?$/ : /^open$/;
      if (!right.test(fates[name])) faults.push(`${made} is "${fates[name]}" after ${url}`);
    }
    if (faults.length) break;
  }
  return { faults: [...faults, ...app.errors.map(String)].slice(0, 3), calls: owners.size };
}

describe('Calls at every moment of a navigation harm nothing and find their owners,', () => {
  afterEach(stopApps);

  for (const onPlatform of hasPlatformNavigation ? [false, true] : [false]) {
    for (const strategy of Object.keys(STRATEGIES)) {
      it(`on the ${onPlatform ? 'Navigation' : 'History'} API with ${strategy}`, async () => {
        for (let seed = 1; seed <= SEEDS; seed++) {
          const { faults, calls } = await runTrial(seed, strategy, onPlatform);
          expect(faults).toEqual([]);
          expect(calls).toBeGreaterThan(NAVIGATIONS);
          stopApps();
        }
      }, 60_000);
    }
  }
});
