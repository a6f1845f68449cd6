import type { HttpHandlerFn, HttpInterceptorFn, HttpRequest } from '@angular/common/http';
import type { HttpEvents } from '../contract/policy';
import type { Connections } from '../connections/connections';

/** A request of the entry point `stream`, which brings its own reader. */
export interface StreamRequest extends HttpRequest<unknown> {
  /** There are `connections` only on Angular's own backends, in a browser. */
  ɵopen?(
    request: HttpRequest<unknown>,
    next: HttpHandlerFn,
    connections: Connections | false | null,
    capacity?: number,
  ): HttpEvents;
}

/** All that `requestAborterInterceptor` made, so that a stream can look for one before it sends. */
export const INTERCEPTORS = /* @__PURE__ */ new WeakSet<HttpInterceptorFn>();
