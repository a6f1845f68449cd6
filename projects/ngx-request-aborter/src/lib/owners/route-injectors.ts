import {
  DestroyRef,
  EnvironmentInjector,
  type Injector,
  type Signal,
  signal,
  untracked,
} from '@angular/core';
import { AbortError } from 'ngx-request-aborter/core';
import type { OwnerTree } from './owner-tree';
import type { Pages, RouteSnapshot } from './pages';
import { Scope } from './scope';

/** The route of an environment injector. */
export interface InjectorRoute {
  /** Left whenever `active` turns false. A change of parameters does not leave it. */
  readonly scope: Scope;
  /** False while the route is left or detached, and no navigation is heading for it. */
  readonly active: Signal<boolean>;
  /** True in a route's `resources`, whose calls are the route's. A service's are the page's. */
  readonly ownsCalls: boolean;
  /** Runs `load`. If `ownsCalls`, the calls that it would give to the page go to `scope`. */
  run<T>(load: () => T): T;
}

// No public API leads from an injector to its route, so this file alone reads the router's private
// fields. Each is optional: without it an injector is no route's, and so is always active.
interface Config {
  children?: Config[];
  _injector?: Injector;
  _loadedInjector?: Injector;
  _loadedRoutes?: Config[];
}
interface RouteNode {
  value?: { routeConfig: Config | null; snapshot?: RouteSnapshot; _localInjector?: Injector };
  children?: RouteNode[];
}
interface Router {
  config: Config[];
  routerState: { snapshot: { root: RouteSnapshot }; _root?: RouteNode };
  currentNavigation(): { targetRouterState?: { _root?: RouteNode } } | null;
}

const KNOWN = /* @__PURE__ */ new WeakMap<Injector, InjectorRoute>();

const flatten = <T>(
  nodes: readonly T[] = [],
  childrenOf: (node: T) => readonly T[] | undefined,
): T[] => nodes.flatMap((node) => [node, ...flatten(childrenOf(node), childrenOf)]);

const configsOf = (root?: RouteSnapshot): Config[] =>
  flatten(root?.children, (route) => route.children).map((route) => route.routeConfig ?? {});

const holds = (configs: Config[], injector: Injector): boolean =>
  configs.some((config) => config._injector === injector || config._loadedInjector === injector);

/**
 * The route of `Route.providers`, a lazy module or router resources. Nothing for the root's injector
 * or a component's. One that no route has ever held is always active.
 */
export function routeOf(tree: OwnerTree, injector: Injector): InjectorRoute | undefined {
  const { pages } = tree;
  pages?.sync();
  const host = injector.get(DestroyRef);
  return pages?.router && host instanceof EnvironmentInjector && host !== tree.host.injector
    ? (KNOWN.get(host) ?? follow(tree, pages, host))
    : undefined;
}

function follow(
  tree: OwnerTree,
  pages: Pages,
  host: EnvironmentInjector & DestroyRef,
): InjectorRoute {
  const router = pages.router as Router;
  const lineage: Injector[] = [];
  for (let step: Injector | null = host; step && step !== tree.host.injector;) {
    lineage.push(step);
    step = step.get(EnvironmentInjector, null, { skipSelf: true });
  }
  const trees = [
    untracked(router.currentNavigation)?.targetRouterState?._root,
    router.routerState._root,
  ];
  const route = flatten(trees, (node) => node?.children).find(
    (node) => node?.value?._localInjector === host,
  )?.value;

  const scope = new Scope(tree, 'route', 'resources');
  const active = signal(true);
  // A route gets its injector only after that has run its initializers, and `resetConfig()` can
  // drop the route later. So each look adds to the injectors that are known to be a route's.
  const ofRoutes = new Set<Injector>();
  const findRouteInjectors = (): void => {
    const all = flatten(router.config, (each) => each.children ?? each._loadedRoutes);
    for (const step of lineage) if (holds(all, step)) ofRoutes.add(step);
  };
  const isActive = (target?: RouteSnapshot): boolean => {
    const heading = configsOf(target);
    if (route) return pages.visits.isActive(route) || heading.includes(route.routeConfig ?? {});
    const present = [...heading, ...configsOf(router.routerState.snapshot.root)];
    return [...ofRoutes].every((step) => holds(present, step));
  };
  findRouteInjectors();
  const following = pages.headings.subscribe((target) =>
    untracked(() => {
      const was = active();
      findRouteInjectors();
      active.set(isActive(target));
      if (was && !active() && (!route?.snapshot || pages.visits.endsOnDetach(route.snapshot))) {
        scope.leave(new AbortError('The page was left', 'navigation'));
      }
    }),
  );
  const entry: InjectorRoute = {
    scope,
    active,
    ownsCalls: !!route,
    run: (load) => {
      const outer = tree.loadingRoute;
      tree.loadingRoute = route && scope;
      try {
        return load();
      } finally {
        tree.loadingRoute = outer;
      }
    },
  };
  KNOWN.set(host, entry);
  if (route) tree.root.addChildAborter(scope);
  host.onDestroy(() => {
    pages.sync();
    following.unsubscribe();
    scope.close(new AbortError('Its injector was destroyed', 'destroyed'));
    tree.root.removeChildAborter(scope);
  });
  return entry;
}
