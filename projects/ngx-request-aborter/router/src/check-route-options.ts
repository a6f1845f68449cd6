import { isBoolean, passes, type Rules } from 'ngx-request-aborter/private';

/** Of a route's `data.routeAbort`. */
export const ROUTE_RULES: Rules = {
  params: 'boolean',
  queryParams: {
    expects: 'a boolean or an array of names',
    test: (value: unknown) => isBoolean(value) || Array.isArray(value),
  },
  detach: 'boolean',
};

/** Throws on a bad or unknown option, in production too: route data has no types to catch that. */
export function checkRouteOptions(options: unknown, where: string, rules = ROUTE_RULES): void {
  const refuse = (what: unknown): never => {
    throw new TypeError(
      `${where} cannot take ${what}.` +
        (typeof ngDevMode === 'undefined' || ngDevMode
          ? ' Use params and detach (true or false), queryParams (those, or an array of names) and, in withRouteAbort, fallback ("page" or "app").'
          : ''),
    );
  };
  if (!options || typeof options !== 'object') refuse(options);
  for (const [name, value] of Object.entries(options as object)) {
    const rule = Object.hasOwn(rules, name) && rules[name];
    if (value !== undefined && !(rule && passes(rule, value))) refuse(`${name}: ${value}`);
  }
}
