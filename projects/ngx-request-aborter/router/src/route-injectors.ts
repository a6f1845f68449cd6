import {
  DestroyRef,
  EnvironmentInjector,
  inject,
  type Injector,
  signal,
  untracked,
} from '@angular/core';
import type {
  ActivatedRoute,
  ActivatedRouteSnapshot,
  Route,
  Router,
  RouterStateSnapshot,
} from '@angular/router';
import { AbortError, type ɵPages, ɵOwnerTree, ɵScope } from 'ngx-request-aborter';
import type { Visits } from './visits';

// No public API leads from an injector to its route, so this file alone reads the router's private
// fields. Each is optional: without it an injector is no route's, and so is always active.
interface Config extends Route {
  _injector?: Injector;
  _loadedInjector?: Injector;
  _loadedRoutes?: Config[];
}
interface RouteNode {
  value?: ActivatedRoute & { _localInjector?: Injector };
  children?: RouteNode[];
}
interface Heading {
  targetRouterState?: { _root?: RouteNode };
}

type Entry = NonNullable<ReturnType<ɵPages['routeOf']>> & { update(): void };

const flatten = <T>(nodes: T[] = [], childrenOf: (node: T) => T[] | undefined): T[] =>
  nodes.flatMap((node) => [node, ...flatten(childrenOf(node), childrenOf)]);

const configsOf = (state?: RouterStateSnapshot): Config[] =>
  flatten<ActivatedRouteSnapshot>(state?.root.children, (route) => route.children).map(
    (route) => route.routeConfig ?? {},
  );

const holds = (configs: Config[], injector: Injector): boolean =>
  configs.some((config) => config._injector === injector || config._loadedInjector === injector);

/** Tells whether the route of `Route.providers`, a lazy module or router resources is active. */
export class RouteInjectors {
  readonly #tree = inject(ɵOwnerTree);
  readonly #entries = new Map<Injector, Entry>();
  readonly #visits: Visits;
  readonly #router: () => Router | undefined;
  /** A guard or a blocking resource may wait for a load, so a route wakes before it is entered. */
  #target?: RouterStateSnapshot;
  /** The scope of the router resource whose loader is running. */
  loading?: ɵScope;

  constructor(visits: Visits, router: () => Router | undefined) {
    this.#visits = visits;
    this.#router = router;
  }

  routeOf(injector: Injector): Entry | undefined {
    const host = injector.get(DestroyRef);
    const router = this.#router();
    return router && host instanceof EnvironmentInjector && host !== this.#tree.host.injector
      ? (this.#entries.get(host) ?? this.#open(host, router))
      : undefined;
  }

  /** @param target - Where the running navigation is heading. */
  update(target?: RouterStateSnapshot): void {
    this.#target = target;
    untracked(() => this.#entries.forEach((entry) => entry.update()));
  }

  #open(host: EnvironmentInjector & DestroyRef, router: Router): Entry {
    const { root, pages } = this.#tree;
    const { injector } = this.#tree.host;
    const lineage: Injector[] = [];
    for (let step: Injector | null = host; step && step !== injector;) {
      lineage.push(step);
      step = step.get(EnvironmentInjector, null, { skipSelf: true });
    }
    const trees = [
      (untracked(router.currentNavigation) as Heading | null)?.targetRouterState?._root,
      (router.routerState as Heading['targetRouterState'])?._root,
    ];
    const route = flatten(trees, (node) => node?.children).find(
      (node) => node?.value?._localInjector === host,
    )?.value;

    const scope = new ɵScope(this.#tree, 'route', 'resources');
    const active = signal(true);
    const isActive = (): boolean => {
      const heading = configsOf(this.#target);
      if (route) return this.#visits.isActive(route) || heading.includes(route.routeConfig ?? {});
      // Asked each time, as a route gets its injector only after that has run its initializers.
      const present = [...heading, ...configsOf(router.routerState.snapshot)];
      const all = flatten<Config>(router.config, (each) => each.children ?? each._loadedRoutes);
      return lineage.every((step) => holds(present, step) || !holds(all, step));
    };
    const entry: Entry = {
      scope,
      active,
      ownsCalls: !!route,
      run: (load) => {
        const outer = this.loading;
        this.loading = route && scope;
        try {
          return load();
        } finally {
          this.loading = outer;
        }
      },
      update: () => {
        const was = active();
        active.set(isActive());
        if (was && !active() && (!route?.snapshot || this.#visits.endsOnDetach(route.snapshot))) {
          scope.leave(new AbortError('The page was left', 'navigation'));
        }
      },
    };
    this.#entries.set(host, entry);
    if (route) root.addChildAborter(scope);
    host.onDestroy(() => {
      pages?.sync();
      this.#entries.delete(host);
      scope.close(new AbortError('Its injector was destroyed', 'destroyed'));
      root.removeChildAborter(scope);
    });
    return entry;
  }
}
