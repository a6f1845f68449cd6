/**
 * Which changes end a visit to a route that stays alive. A route overrides them with
 * `data: { routeAbort: {…} }`.
 *
 * A route's override also covers a child with an empty path, and the children of a route with no
 * component, whatever `paramsInheritanceStrategy` says. When a route is left, its children are too,
 * unless they set that option themselves.
 */
export interface RouteAbortOptions {
  /**
   * Whether a change of path or matrix parameters does.
   *
   * @defaultValue `true`
   */
  params?: boolean;
  /**
   * Whether a change of query parameters does: of any, or of these.
   *
   * @defaultValue `false`
   */
  queryParams?: boolean | readonly string[];
  /**
   * Whether being detached for reuse does. The same instance works again when it returns.
   *
   * @defaultValue `true`
   */
  detach?: boolean;
}
