import { inject } from '@angular/core';
import {
  type ActivatedRoute,
  type ActivatedRouteSnapshot,
  ChildrenOutletContexts,
  type OutletContext,
  PRIMARY_OUTLET,
  type RouterState,
  type RouterStateSnapshot,
} from '@angular/router';
import { type Departure, OwnerTree, Scope } from 'ngx-request-aborter/private';
import type { Subscription } from 'rxjs';
import { checkRouteOptions } from './check-route-options';
import { overridesOf } from './overrides-of';
import type { RouteAbortOptions } from './route-abort-options';

/** The scopes whose visits end, each with whether its component goes too. */
export type Endings = Map<Scope, Departure>;

interface Visit {
  readonly scope: Scope;
  parent: Scope;
  snapshot: ActivatedRouteSnapshot;
  /** Set if it outlives being detached, and closed once its outlet has detached it. */
  detaching?: Subscription;
}

/** Why a visit ended, which its child routes inherit unless they say otherwise. */
interface Ending {
  readonly byParams?: boolean;
  readonly byQuery?: boolean;
}

/** Until a state is activated, its routes may tell their old children, or throw if they are new. */
function childrenOf(route: ActivatedRoute): ActivatedRoute[] {
  try {
    return route.children;
  } catch {
    return [];
  }
}

/** The scopes of the routes, nested as the routes are. */
export class Visits {
  readonly #tree = inject(OwnerTree);
  readonly #outlets = inject(ChildrenOutletContexts);
  readonly #options: RouteAbortOptions;
  readonly #onChange: () => void;
  /** Weak, so that a detached route finds its scope again and a dropped one is freed. */
  readonly #known = new WeakMap<ActivatedRoute | ActivatedRouteSnapshot, Visit>();
  #active = new Set<Visit>();
  /** Out of the state, and yet to be detached or destroyed. */
  #undecided = new Set<Visit>();
  /** The innermost primary route. */
  page = this.#tree.root;
  /** Whether the last `follow` found a route for each snapshot. */
  complete = true;

  /** @param onChange - Called when a route's params emit, which is before any router event. */
  constructor(options: RouteAbortOptions, onChange: () => void) {
    this.#options = options;
    this.#onChange = onChange;
  }

  /** Whether this is the router's own object, and not an outlet's stand-in or the shell's. */
  knows(route: ActivatedRoute): boolean {
    return this.#known.has(route);
  }

  /** The shell's route has no scope of its own, as it is never left. */
  scopeOf(route: ActivatedRoute): Scope {
    return (this.#known.get(route) ?? this.#known.get(route.snapshot))?.scope ?? this.#tree.root;
  }

  isActive(route: ActivatedRoute): boolean {
    return this.#active.has(this.#known.get(route) as Visit);
  }

  endsOnDetach(route: ActivatedRouteSnapshot): boolean {
    return overridesOf(route).detach ?? this.#options.detach ?? true;
  }

  /** The outlets tell what is detached. The reuse strategy may answer differently if asked twice. */
  watchOutlets(): void {
    for (const visit of this.#active) {
      if (visit.detaching || !visit.snapshot.component || this.endsOnDetach(visit.snapshot))
        continue;
      let context: Partial<OutletContext> | null | undefined = { children: this.#outlets };
      for (const { parent, component, outlet } of visit.snapshot.pathFromRoot) {
        if (parent && component) context = context?.children?.getContext(outlet);
      }
      visit.detaching = context?.outlet?.detachEvents?.subscribe(() =>
        visit.detaching?.unsubscribe(),
      );
    }
  }

  /**
   * Rebuilds the tree for as much of `state` as its routes tell, and returns the scopes whose visits
   * ended. It can be repeated. It reads the state's snapshots, since a route's own is still the old
   * one while its parent's params emit.
   *
   * @param isShown - Whether the old pages are gone.
   */
  follow(state: RouterState, isShown: boolean, destroying?: Scope): Endings {
    const before = new Set([...this.#undecided, ...this.#active]);
    const ended: Endings = new Map();
    this.#active = new Set();
    this.#undecided = new Set();
    this.page = this.#tree.root;
    this.complete = true;

    const enterChildren = (
      parentRoute: ActivatedRoute,
      parentSnapshot: ActivatedRouteSnapshot,
      parent: Scope,
      inherited: Ending,
    ): void => {
      const routes = childrenOf(parentRoute);
      for (const snapshot of parentSnapshot.children) {
        const route = routes.find(
          ({ outlet, routeConfig }) =>
            outlet === snapshot.outlet && routeConfig === snapshot.routeConfig,
        );
        if (!route) {
          this.complete = false;
          continue;
        }
        const visit = this.#known.get(route) ?? this.#open(route, snapshot, parent);
        const ending =
          visit.snapshot === snapshot ? {} : this.#compare(visit.snapshot, snapshot, inherited);
        before.delete(visit);
        if (ending.byParams || ending.byQuery) ended.set(visit.scope, 'reused');

        visit.snapshot = snapshot;
        visit.parent = parent;
        this.#known.set(snapshot, visit);
        parent.addChildAborter(visit.scope);
        this.#active.add(visit);
        if (this.page === parent && route.outlet === PRIMARY_OUTLET) this.page = visit.scope;
        enterChildren(route, snapshot, visit.scope, ending);
      }
    };
    enterChildren(state.root, state.snapshot.root, this.#tree.root, {});

    for (const visit of before) {
      const { scope, parent, detaching } = visit;
      parent.removeChildAborter(scope);
      if (detaching && !isShown && scope !== destroying) {
        this.#undecided.add(visit);
        continue;
      }
      if (!detaching?.closed) ended.set(scope, 'removed');
      detaching?.unsubscribe();
      visit.detaching = undefined;
    }
    return ended;
  }

  /** The scopes whose visits a navigation to `target` would end; with no target, all that can. */
  endedBy(target?: RouterStateSnapshot): Endings {
    const ending: Endings = new Map();
    for (const { scope, detaching } of this.#active) if (!detaching) ending.set(scope, 'removed');
    const spare = (parent: ActivatedRouteSnapshot, scope: Scope, inherited: Ending): void => {
      for (const visit of this.#active) {
        const { routeConfig } = visit.snapshot;
        const next = parent.children.find((child) => child.routeConfig === routeConfig);
        if (!next || visit.parent !== scope) continue;
        const own = this.#compare(visit.snapshot, next, inherited);
        if (ending.delete(visit.scope) && (own.byParams || own.byQuery))
          ending.set(visit.scope, 'reused');
        spare(next, visit.scope, own);
      }
    };
    if (target) spare(target.root, this.#tree.root, {});
    return ending;
  }

  /** Makes the scopes of the active routes live again, so that their listeners hear the next end. */
  renew(): void {
    for (const { scope } of this.#active) {
      for (const child of scope.ɵchildren) if (child.aborted) child.ɵrevive();
    }
  }

  #open(route: ActivatedRoute, snapshot: ActivatedRouteSnapshot, parent: Scope): Visit {
    const path = snapshot.pathFromRoot.map((step) => step.routeConfig?.path).filter(Boolean);
    const outlet = route.outlet === PRIMARY_OUTLET ? '' : ` (${route.outlet})`;
    const scope = new Scope(this.#tree, 'route', `/${path.join('/')}${outlet}`);
    const visit = { scope, parent, snapshot };
    this.#known.set(route, visit);
    this.#tree.host.guard(() =>
      checkRouteOptions(overridesOf(snapshot), `data.routeAbort of ${scope.name}`),
    );
    // These subscriptions go with the route.
    route.params.subscribe(this.#onChange);
    route.queryParams.subscribe(this.#onChange);
    return visit;
  }

  #compare(from: ActivatedRouteSnapshot, to: ActivatedRouteSnapshot, inherited: Ending): Ending {
    const own = overridesOf(to);
    const watched = own.queryParams ?? this.#options.queryParams;
    const names =
      watched === true
        ? Object.keys({ ...from.queryParams, ...to.queryParams })
        : [watched || []].flat();
    const valuesOf = (route: ActivatedRouteSnapshot) =>
      JSON.stringify(names.map((name) => route.queryParamMap.getAll(name)));
    // A route's segments hold its own path and matrix parameters. One that asks for itself also
    // heeds its ancestors', whatever they chose.
    const segmentsOf = (route: ActivatedRouteSnapshot) =>
      JSON.stringify(
        (own.params ? route.pathFromRoot : [route]).map(({ url }) =>
          url.map(({ path, parameters }) => [path, Object.entries(parameters).sort()]),
        ),
      );
    return {
      byParams:
        (own.params === undefined && inherited.byParams) ||
        ((own.params ?? this.#options.params ?? true) && segmentsOf(from) !== segmentsOf(to)),
      byQuery:
        (own.queryParams === undefined && inherited.byQuery) || valuesOf(from) !== valuesOf(to),
    };
  }
}
