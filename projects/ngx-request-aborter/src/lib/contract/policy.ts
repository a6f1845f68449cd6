import type { HttpContext, HttpEvent } from '@angular/common/http';
import type { Observable } from 'rxjs';
import type { Caller, Waiters } from './caller';

/** A request's slot of `withRequestLimit`. */
export interface Slot {
  /** Frees it while the request is held back further down its way. */
  lend(): void;
  reclaim(): void;
}

/** What the interceptor must know of whoever sends a request. */
export interface Sender {
  readonly isRead: boolean;
  readonly waiters: Waiters;
  readonly slot?: Slot;
}

/** A request as a policy gets it: plain data, and two narrow interfaces to who wants the answer. */
export interface PolicyRequest {
  /** With its query. */
  readonly url: string;
  /** The method and the URL's template, for messages. */
  readonly where: string;
  body: unknown;
  readonly context?: HttpContext;
  /**
   * The same for identical reads, if they may be cached or shared. The response to such a read is
   * other callers' too, so it must be copied before a user gets it.
   */
  key?: string;
  /** The key under which earlier releases stored its record, if that is another. */
  formerKey?: string;
  /**
   * How fresh the answer must be: the server was asked at this moment or later, on the clock of
   * `Invalidations`. The cache, sharing and Angular's transfer cache each honour it. 0 takes any.
   */
  notBefore: number;
  /** The cache must not answer it, however fresh its response is. */
  refresh?: boolean;
  /** Its key has just been refreshed. A stale response must not trigger another refresh. */
  revalidated?: boolean;
  readonly caller: Caller;
  readonly waiters: Waiters;
  readonly slot?: Slot;
}

/** It is subscribed to at once, and unsubscribing is the cancel. */
export type HttpEvents = Observable<HttpEvent<unknown>>;

/** The rest of a request's way to the server. */
export type Handler<Request extends PolicyRequest> = (request: Request) => HttpEvents;

/** One step on that way. It knows nothing of the other steps. */
export type Policy = <Request extends PolicyRequest>(
  request: Request,
  next: Handler<Request>,
) => HttpEvents;
