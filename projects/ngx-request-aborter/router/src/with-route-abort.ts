import { EnvironmentInjector, inject, provideEnvironmentInitializer } from '@angular/core';
import { ROUTES } from '@angular/router';
import type { RequestAborterFeature } from 'ngx-request-aborter';
import { OwnerTree } from 'ngx-request-aborter/private';
import { checkRouteOptions, ROUTE_RULES } from './check-route-options';
import type { RouteAbortOptions } from './route-abort-options';
import { RouterPages } from './router-pages';

/**
 * Makes the owner tree follow the router, so that leaving a route aborts its reads.
 *
 * @example
 * ```ts
 * provideRequestAborter(withRouteAbort());
 * // Or, to count a change of ?q= as leaving the page too:
 * provideRequestAborter(withRouteAbort({ queryParams: ['q'] }));
 * ```
 */
export function withRouteAbort(
  options: RouteAbortOptions & {
    /** The owner of a call that has no `scope` and no component. Default `'page'`. */
    fallback?: 'page' | 'app';
  } = {},
): RequestAborterFeature {
  checkRouteOptions(options, 'withRouteAbort', { ...ROUTE_RULES, fallback: ['page', 'app'] });
  const install = (): [] => {
    inject(OwnerTree).pages ??= new RouterPages(options, options.fallback);
    return [];
  };
  return {
    ɵproviders: [
      // The router reads its routes once, as it is built. Building it here would be too early for
      // routes that wait for an initializer, so an empty list of ours tells when the app does.
      { provide: ROUTES, multi: true, useFactory: install },
      // A route's own providers come after the router. Angular 20 shows its page in the same task.
      provideEnvironmentInitializer(() => {
        if (inject(EnvironmentInjector) === inject(OwnerTree).host.injector) return;
        install();
        inject(OwnerTree).pages?.sync();
      }),
    ],
  };
}
