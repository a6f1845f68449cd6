import type { ActivatedRouteSnapshot } from '@angular/router';
import type { RouteAbortOptions } from './route-abort-options';

/**
 * A route's `data.routeAbort`. It passes down only to an empty path or from a route without a
 * component, whatever `paramsInheritanceStrategy` is, since its default differs between versions.
 */
export function overridesOf(route: ActivatedRouteSnapshot): RouteAbortOptions {
  const { data, parent, routeConfig } = route;
  const options = data['routeAbort'];
  if (!parent || options !== parent.data['routeAbort'] || routeConfig?.data?.['routeAbort']) {
    return options ?? {};
  }
  return routeConfig?.path === '' || !parent.component ? overridesOf(parent) : {};
}
