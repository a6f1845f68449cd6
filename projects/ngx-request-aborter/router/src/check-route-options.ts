/** Throws if `options` are not `RouteAbortOptions`. Route data has no types to catch that. */
export function checkRouteOptions(options: unknown, where: string): void {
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
    const isValid =
      name === 'fallback'
        ? where === 'withRouteAbort' && (value === 'page' || value === 'app')
        : (/^(params|queryParams|detach)$/.test(name) && typeof value === 'boolean') ||
          (name === 'queryParams' && Array.isArray(value));
    if (!isValid && value !== undefined) refuse(`${name}: ${value}`);
  }
}
