import { inject, provideEnvironmentInitializer } from '@angular/core';
import { type RequestAborterFeature, ɵRUNTIME } from 'ngx-request-aborter';
import { checkRouteOptions } from './check-route-options';
import type { RouteAbortOptions } from './route-abort-options';
import { RouterPages } from './router-pages';

/** Makes the owner tree follow the router, so that leaving a route aborts its reads. */
export function withRouteAbort(
  options: RouteAbortOptions & {
    /** The owner of a call that has no `scope` and no component. Default `'page'`. */
    fallback?: 'page' | 'app';
  } = {},
): RequestAborterFeature {
  checkRouteOptions(options, 'withRouteAbort');
  // Not made by the service: what the router injects may inject the service in turn.
  const install = () =>
    void (inject(ɵRUNTIME).pages ??= new RouterPages(options, options.fallback));
  return { ɵproviders: [provideEnvironmentInitializer(install)] };
}
