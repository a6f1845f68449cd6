import type { HttpHandlerFn, HttpRequest } from '@angular/common/http';
import type { HttpEvents } from '../contract/policy';
import type { Connections } from '../scheduling/connections';

/** A request of the entry point `stream`, which brings its own reader. */
export interface StreamRequest extends HttpRequest<unknown> {
  /** There are `connections` only on Angular's own backends, in a browser. */
  ɵopen?(
    request: HttpRequest<unknown>,
    next: HttpHandlerFn,
    connections: Connections | undefined,
    capacity?: number,
  ): HttpEvents;
}
