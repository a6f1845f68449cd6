import type { HttpContext, HttpEvent, HttpRequest } from '@angular/common/http';
import {
  CONTEXT_OPTIONS,
  type HttpEvents,
  type RequestOptions,
  type RequestRecord,
  type Scope,
} from 'ngx-request-aborter/private';
import type { Observer, Unsubscribable } from 'rxjs';
import type { ClientState } from './client-state';
import type { OnLeave } from './on-leave';

/** What `requestContext` says of a request. */
export interface ContextOptions extends Pick<RequestOptions, 'scope' | 'signal' | 'safe'> {
  readonly onLeave?: OnLeave;
  /** The component that `scope: 'component'` means. */
  readonly component?: Scope;
  /**
   * Runs the policies. The context brings it, so the interceptor alone does not bundle the
   * policies.
   */
  run(request: HttpRequest<unknown>, record: RequestRecord, way: LastStep): HttpEvents;
}

/** Where a request goes after those policies. */
export interface LastStep {
  readonly client: ClientState;
  send(
    request: HttpRequest<unknown>,
    record: RequestRecord,
    observer: Observer<HttpEvent<unknown>>,
  ): Unsubscribable;
}

/** It asks first, since reading a token adds it to the context. */
export const contextOptionsOf = (context: HttpContext): ContextOptions | undefined =>
  context.has(CONTEXT_OPTIONS) ? (context.get(CONTEXT_OPTIONS) as ContextOptions) : undefined;
