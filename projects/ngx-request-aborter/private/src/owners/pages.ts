import type { Observable } from 'rxjs';
import type { Leaving } from './departure';
import type { Scope } from './scope';

/** As much of an `ActivatedRouteSnapshot` as the main entry point reads. */
export interface RouteSnapshot {
  readonly params: Readonly<Record<string, string>>;
  readonly routeConfig: object | null;
  readonly children: readonly RouteSnapshot[];
}

/** What the main entry point needs of the router, which it may not import. */
export interface Pages {
  /** The owner of a call that names no scope and has no component. */
  readonly fallback: 'page' | 'app';
  /** Whether a navigation has started and has yet to land or fail. */
  readonly navigating: boolean;
  /** True while the requests of the pages that were left are being aborted. */
  readonly isEndingVisits?: boolean;
  /** The routes whose visits the navigation would end. */
  readonly leaving: Leaving;
  /** The root of the routes that it is heading for, or else of those that are shown. */
  readonly route?: RouteSnapshot;
  /** How many chunks of lazy routes it may be waiting for. */
  readonly chunks: number;
  /**
   * Brings the tree up to date with the router. No event marks the switch to a new page, so call
   * this before using an owner.
   *
   * @param destroying - The scope of a route, one of whose components is being destroyed.
   */
  sync(destroying?: Scope): void;
  ownerOf(scope: 'page' | 'navigation'): Scope;
  /**
   * The scope of the route around the current injection context.
   *
   * @param moveTo - Called with the new route's scope if an outlet reuses the view for another
   * route.
   */
  injectRouteScope(moveTo: (route: Scope) => void): Scope;

  // The rest is for `route-injectors.ts`, which an app with only the router hook does not ship.

  /** Missing while it is being built. */
  readonly router?: object;
  /**
   * Emits when the shown routes change, with where a navigation is heading, if anywhere. A guard or
   * a blocking resource may wait for a load, so a route has to count as active before it is
   * entered.
   */
  readonly headings: Observable<RouteSnapshot | undefined>;
  readonly visits: {
    isActive(route: object): boolean;
    endsOnDetach(route: RouteSnapshot): boolean;
  };
}
