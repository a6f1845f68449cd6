/**
 * Which changes end a visit to a route that stays alive. A route overrides them with
 * `data: { routeAbort: {…} }`.
 */
export interface RouteAbortOptions {
  /** Whether a change of path or matrix parameters does. Default true. */
  params?: boolean;
  /** Whether a change of query parameters does: of any, or of these. Default false. */
  queryParams?: boolean | readonly string[];
  /** Whether being detached for reuse does. Default true. */
  detach?: boolean;
}
