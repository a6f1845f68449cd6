import type { MagicAborter } from 'ngx-request-aborter/core';
import type { RequestEvent } from '../events/request-event';

/** How a route's visit ends: its component goes, or stays and gets new parameters. */
export type Departure = 'removed' | 'reused';

/** The owners that the running navigation would leave. */
export type Leaving = ReadonlyMap<MagicAborter, Departure>;

/**
 * A plain read is `'behind'` once its page has gone or is going, and a read that the running
 * navigation would abort is `'doomed'`. Every other request is `'wanted'`.
 */
export type Standing = 'wanted' | 'behind' | 'doomed';

/** Those who wait for one request's answer: its caller, or all the callers of a shared read. */
export interface Waiters {
  readonly callers: Iterable<Caller>;
  /** Publishes an event about the request. */
  note(type: RequestEvent['type'], detail?: unknown): void;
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
  /** Whether it is a read that a navigation can leave behind, or abort. */
  readonly mayGiveWay: boolean;
  standing(leaving: Leaving): Standing;
  /** Runs `cleanup` when the wait ends, before the caller hears of it. */
  onEnd(cleanup: () => void): void;
  /** Runs `listener` when a navigation gives the caller a new owner. */
  onMove(listener: () => void): void;
  abort(reason: unknown): void;
  fail(error: unknown): void;
}
