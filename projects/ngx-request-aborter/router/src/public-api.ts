export { withImageAbort } from './images/with-image-abort';
export type { RouteAbortOptions } from './route-abort-options';
export { withRouteAbort } from './with-route-abort';
