import { EnvironmentInjector, inject, provideEnvironmentInitializer } from '@angular/core';
import { ROUTES } from '@angular/router';
import type { RequestAborterFeature } from 'ngx-request-aborter';
import { OwnerTree } from 'ngx-request-aborter/private';
import { checkRouteOptions, ROUTE_RULES } from './check-route-options';
import type { RouteAbortOptions } from './route-abort-options';
import { RouterPages } from './router-pages';

/**
 * Makes the owner tree follow the router, so that leaving a route aborts its reads. It does not
 * build the `Router` before the app does, and never calls your `RouteReuseStrategy`.
 *
 * - A call is safe at any moment of a navigation, and belongs to the page on which that lands,
 *   through redirects. If the navigation is abandoned, the call goes on, as the next guard may
 *   await it. It is aborted when another navigation lands, or passes to the current page if the
 *   user stays.
 * - A `requestResource` in `Route.providers` pauses while its route is left, unless its calls
 *   belong to another owner than the page. It still obeys `reload()` and new params, and wakes as
 *   soon as a navigation heads for its route. If `resetConfig()` drops the route, it stays paused.
 * - The loads of a route's `resources` (Angular 22's `withRouterResources()`) belong to that route,
 *   and pause while it is detached. For Angular's own `resource()`, that holds only if the API is
 *   created in that function: its call to a root service belongs to the page.
 * - Those two read private fields of the router. If a version drops them, the calls belong to the
 *   page and nothing pauses.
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
    /**
     * The owner of a call that has no `scope` and no component.
     *
     * @defaultValue `'page'`
     */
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
