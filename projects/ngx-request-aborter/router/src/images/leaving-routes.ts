import {
  type ActivatedRoute,
  type ActivatedRouteSnapshot,
  PRIMARY_OUTLET,
  type RouteReuseStrategy,
  type UrlSegmentGroup,
  type UrlTree,
} from '@angular/router';

// The outermost routes that a navigation leaves. Their children go with them.

/** Once the new routes are known. It pairs them with the open ones as the router will. */
export function routesLeftFor(
  next: readonly ActivatedRouteSnapshot[],
  open: readonly ActivatedRoute[],
  strategy: RouteReuseStrategy,
): ActivatedRoute[] {
  return open.flatMap((route) => {
    const heir = next.find((future) => strategy.shouldReuseRoute(future, route.snapshot));
    return heir ? routesLeftFor(heir.children, route.children, strategy) : route;
  });
}

/** While only the URL is known: the first primary route that cannot match it, if there is one. */
export function routesRuledOutBy(url: UrlTree, root: ActivatedRoute): ActivatedRoute[] {
  const rest = primaryPathOf(url.root);
  for (let route = primaryChildOf(root); route; route = primaryChildOf(route)) {
    const { path, children, loadChildren } = route.routeConfig ?? {};
    // A matcher or a wildcard may take any URL.
    if (path === undefined || path.includes('**')) break;
    const parts = path ? path.split('/') : [];
    const taken = rest.splice(0, parts.length);
    const matches = parts.every((part, i) => (part[0] === ':' ? i in taken : part === taken[i]));
    if (!matches || (rest.length && !children && !loadChildren)) return [route];
  }
  return [];
}

const primaryChildOf = ({ children }: ActivatedRoute) =>
  children.find(({ outlet }) => outlet === PRIMARY_OUTLET);

function primaryPathOf({ segments, children }: UrlSegmentGroup): string[] {
  const child = children[PRIMARY_OUTLET];
  return [...segments.map(({ path }) => path), ...(child ? primaryPathOf(child) : [])];
}
