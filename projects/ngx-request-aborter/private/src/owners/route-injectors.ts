import {
  type DestroyRef,
  EnvironmentInjector,
  type Injector,
  type Signal,
  signal,
  untracked,
} from '@angular/core';
import { AbortError } from 'ngx-request-aborter/core';
import { parentOf } from '../host/backends';
import type { OwnerTree } from './owner-tree';
import type { Pages, RouteSnapshot } from './pages';
import { Scope } from './scope';

/** The route whose `resources`, `providers` or lazy module an environment injector belongs to. */
export interface InjectorRoute {
  /** False while the route is left or detached, and no navigation is heading for it. */
  readonly active: Signal<boolean>;
  /** Owns the calls of a route's `resources`. A change of parameters does not abort them. */
  readonly scope?: Scope;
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

type Host = EnvironmentInjector & DestroyRef;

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
export function routeOf(tree: OwnerTree, host: DestroyRef): InjectorRoute | undefined {
  tree.pages?.sync();
  if (!(host instanceof EnvironmentInjector) || host === tree.host.injector) return undefined;
  const known = resourcesRouteOf(tree, host);
  const { pages } = tree;
  if (known || !pages?.router) return known;

  const router = pages.router as Router;
  /** `host` and its parents, once a route has held them. `resetConfig()` may drop that route. */
  const ofRoutes = new Set<Injector>();
  const isActive = (target?: RouteSnapshot): boolean => {
    const present = [...configsOf(target), ...configsOf(router.routerState.snapshot.root)];
    // Asked each time, as a route gets its injector only after that has run its initializers.
    const all = flatten(router.config, (each) => each.children ?? each._loadedRoutes);
    for (let step: EnvironmentInjector | null = host; step;) {
      if (holds([...present, ...all], step)) ofRoutes.add(step);
      step = parentOf(step);
    }
    return [...ofRoutes].every((step) => holds(present, step));
  };
  return follow(pages, host, isActive);
}

/** As `routeOf`, but only for the injector of a route's `resources`. */
export function resourcesRouteOf(tree: OwnerTree, host: Host): InjectorRoute | undefined {
  const { pages, root } = tree;
  pages?.sync();
  if (!pages?.router || KNOWN.has(host)) return KNOWN.get(host);
  const router = pages.router as Router;
  const trees = [
    untracked(router.currentNavigation)?.targetRouterState?._root,
    router.routerState._root,
  ];
  const route = flatten(trees, (node) => node?.children).find(
    (node) => node?.value?._localInjector === host,
  )?.value;
  if (!route) return undefined;

  const scope = new Scope(tree, 'route', 'resources');
  root.addChildAborter(scope);
  host.onDestroy(() => {
    pages.sync();
    scope.close(new AbortError('Its injector was destroyed', 'destroyed'));
    root.removeChildAborter(scope);
  });
  const isActive = (target?: RouteSnapshot): boolean =>
    pages.visits.isActive(route) || configsOf(target).includes(route.routeConfig ?? {});
  return follow(pages, host, isActive, scope, route);
}

function follow(
  pages: Pages,
  host: Host,
  isActive: (target?: RouteSnapshot) => boolean,
  scope?: Scope,
  route?: RouteNode['value'],
): InjectorRoute {
  const active = signal(true);
  const following = pages.headings.subscribe((target) =>
    untracked(() => {
      const was = active();
      active.set(isActive(target));
      if (was && !active() && (!route?.snapshot || pages.visits.endsOnDetach(route.snapshot))) {
        scope?.leave(new AbortError('The page was left', 'navigation'));
      }
    }),
  );
  host.onDestroy(() => following.unsubscribe());
  const entry = { active, scope };
  KNOWN.set(host, entry);
  return entry;
}
