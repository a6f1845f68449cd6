import {
  type ActivatedRouteSnapshot,
  BaseRouteReuseStrategy,
  type DetachedRouteHandle,
  RouteReuseStrategy,
} from '@angular/router';

class KeepPages extends BaseRouteReuseStrategy {
  readonly #kept = new Map<unknown, DetachedRouteHandle | null>();

  constructor(readonly paths: string[]) {
    super();
  }

  override shouldDetach(route: ActivatedRouteSnapshot) {
    return this.paths.includes(route.routeConfig?.path ?? '');
  }

  override store(route: ActivatedRouteSnapshot, handle: DetachedRouteHandle | null) {
    this.#kept.set(route.routeConfig, handle);
  }

  override shouldAttach(route: ActivatedRouteSnapshot) {
    return !!this.retrieve(route);
  }

  override retrieve(route: ActivatedRouteSnapshot) {
    return this.#kept.get(route.routeConfig) ?? null;
  }
}

/** A reuse strategy that detaches the routes with these paths, and brings them back. */
export const keepPages = (...paths: string[]) => ({
  provide: RouteReuseStrategy,
  useValue: new KeepPages(paths),
});
