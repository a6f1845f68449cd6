import { inject } from '@angular/core';
import {
  type ActivatedRoute,
  type ActivatedRouteSnapshot,
  PRIMARY_OUTLET,
  RouteReuseStrategy,
  type RouterState,
} from '@angular/router';
import { ɵRUNTIME, ɵScope } from 'ngx-request-aborter';
import { checkRouteOptions } from './check-route-options';
import type { RouteAbortOptions } from './route-abort-options';

interface Visit {
  readonly scope: ɵScope;
  parent: ɵScope;
  snapshot: ActivatedRouteSnapshot;
}

/** Why a visit ended, which its child routes inherit unless they say otherwise. */
interface Ending {
  readonly byParams?: boolean;
  readonly byQuery?: boolean;
}

const overridesOf = (route: ActivatedRouteSnapshot): RouteAbortOptions =>
  route.data['routeAbort'] ?? {};

/** The scopes of the routes, nested as the routes are. */
export class Visits {
  readonly #runtime = inject(ɵRUNTIME);
  readonly #reuse = inject(RouteReuseStrategy);
  readonly #options: RouteAbortOptions;
  readonly #onChange: () => void;
  /** Weak, so that a detached route finds its scope again and a dropped one is freed. */
  readonly #known = new WeakMap<ActivatedRoute, Visit>();
  #active = new Set<Visit>();
  /** The innermost primary route. */
  page = this.#runtime.root;

  /** @param onChange - Called when a route's params emit, which is before any router event. */
  constructor(options: RouteAbortOptions, onChange: () => void) {
    this.#options = options;
    this.#onChange = onChange;
  }

  /** The shell's route has no scope of its own, as it is never left. */
  scopeOf(route: ActivatedRoute | null): ɵScope {
    return (route && this.#known.get(route)?.scope) ?? this.#runtime.root;
  }

  /**
   * Rebuilds the tree for `state`, and returns the scopes whose visits ended. It reads the state's
   * snapshots, since a route's own is still the old one while its parent's params emit.
   */
  follow(state: RouterState): ɵScope[] {
    const before = this.#active;
    const ended: ɵScope[] = [];
    this.#active = new Set();
    this.page = this.#runtime.root;

    const enterChildren = (
      parentRoute: ActivatedRoute,
      parentSnapshot: ActivatedRouteSnapshot,
      parent: ɵScope,
      inherited: Ending,
    ): void =>
      parentRoute.children.forEach((route, index) => {
        const snapshot = parentSnapshot.children[index] as ActivatedRouteSnapshot;
        const known = this.#known.get(route);
        const visit = known ?? this.#open(route, snapshot, parent);
        const ending = known ? this.#compare(known.snapshot, snapshot, inherited) : {};
        before.delete(visit);
        if (ending.byParams || ending.byQuery) ended.push(visit.scope);

        visit.snapshot = snapshot;
        visit.parent = parent;
        parent.addChildAborter(visit.scope);
        this.#active.add(visit);
        if (this.page === parent && route.outlet === PRIMARY_OUTLET) this.page = visit.scope;
        enterChildren(route, snapshot, visit.scope, ending);
      });
    enterChildren(state.root, state.snapshot.root, this.#runtime.root, {});

    for (const { scope, parent, snapshot } of before) {
      parent.removeChildAborter(scope);
      const endsOnDetach = overridesOf(snapshot).detach ?? this.#options.detach ?? true;
      if (endsOnDetach || !snapshot.component || !this.#reuse.shouldDetach(snapshot))
        ended.push(scope);
    }
    return ended;
  }

  /** Makes the scopes of the active routes live again, so that their listeners hear the next end. */
  renew(): void {
    for (const { scope } of this.#active) {
      for (const child of scope.ɵchildren) if (child.aborted) void child.signal;
    }
  }

  #open(route: ActivatedRoute, snapshot: ActivatedRouteSnapshot, parent: ɵScope): Visit {
    const path = snapshot.pathFromRoot.map((step) => step.routeConfig?.path).filter(Boolean);
    const outlet = route.outlet === PRIMARY_OUTLET ? '' : ` (${route.outlet})`;
    const scope = new ɵScope(this.#runtime, 'route', `/${path.join('/')}${outlet}`);
    const visit = { scope, parent, snapshot };
    this.#known.set(route, visit);
    this.#runtime.guard(() =>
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
