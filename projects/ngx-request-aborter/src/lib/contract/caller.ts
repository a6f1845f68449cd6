import type { HttpEvent } from '@angular/common/http';
import type { MagicAborter } from 'ngx-request-aborter/core';
import type { Observable } from 'rxjs';
import type { RequestEvent } from '../events/request-event';

/** The owners that the running navigation would leave. */
export type Leaving = ReadonlySet<MagicAborter>;

/** Those who wait for one request's answer: its caller, or all the callers of a shared read. */
export interface Waiters {
  /** Publishes an event about the request. */
  note(type: RequestEvent['type'], detail?: unknown): void;
  /** Whether each belongs to a page that is being left, or has been. */
  isBehind(leaving: Leaving): boolean;
  /**
   * Says that the request is held back, or with no argument that it no longer is. `onJoin` is
   * called when another caller joins it meanwhile.
   */
  holdBack?(onJoin?: (isUrgent: boolean) => void): void;
}

/** One caller's wait for one result. It outlasts the response while a schema checks it. */
export interface Caller extends Waiters {
  readonly owner: MagicAborter;
  /** Nobody waits for the result. */
  readonly background: boolean;
  /** Runs `cleanup` when the wait ends, before the caller hears of it. */
  onEnd(cleanup: () => void): void;
  /** Runs `listener` when a navigation gives the caller a new owner. */
  onMove(listener: () => void): void;
  abort(reason: unknown): void;
  fail(error: unknown): void;
  /** Runs another request until its response, under the same owner. It fails quietly. */
  inBackground(start: (caller: Caller) => Observable<HttpEvent<unknown>>): void;
}
