import type { Injector, Signal } from '@angular/core';
import type { Scope } from './scope';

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

/** What the main entry point needs of the router, which it may not import. */
export interface Pages {
  /** The owner of a call that names no scope and has no component. */
  readonly fallback: 'page' | 'app';
  /** Whether a navigation has started and has yet to land or fail. */
  readonly navigating: boolean;
  /** The routes whose visits it would end. */
  readonly leaving: readonly Scope[];
  /** How many chunks of lazy routes it may be waiting for. */
  readonly chunks: number;
  /**
   * Brings the tree up to date with the router. No event marks the switch, so all users ask.
   *
   * @param destroying - The scope of a route, one of whose components is being destroyed.
   */
  sync(destroying?: Scope): void;
  ownerOf(scope: 'page' | 'navigation'): Scope;
  /**
   * The scope of the route around the current injection context.
   *
   * @param moveTo - Told of the present one, where an outlet can show an old view for a new route.
   */
  injectRouteScope(moveTo: (route: Scope) => void): Scope;
  /** Nothing for the root's injector or a component's. One that no route holds is always active. */
  routeOf(injector: Injector): InjectorRoute | undefined;
}
