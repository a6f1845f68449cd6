import type { AbortablePromise } from 'ngx-request-aborter/core';

/**
 * One call: an abortable promise of its result. RxJS takes it as an observable, and the last
 * unsubscribe aborts a read.
 *
 * - Under RxJS, an aborted read completes and an aborted write errors.
 * - What `then` returns is a plain promise to RxJS, so map with an operator instead.
 * - `from(handle)` stands for one request that has been sent, so `retry` would get the same outcome
 *   again. Use `defer`.
 * - To pass it to a subscriber or a loader that must not abort it, pass `Promise.race([handle])`.
 * - Under zone.js, the router subscribes to what a guard returns, and must not abort it. It is told
 *   by its asking `isObservable(handle)` first. If other code asks that during a navigation, or
 *   without `withRouteAbort()`, its unsubscribe does not abort either.
 */
export interface RequestHandle<T> extends AbortablePromise<T> {
  /** The handle itself, for `const { promise, abort } = api.get()`. */
  readonly promise: RequestHandle<T>;
  /** Cancels the request and rejects the handle. It works apart from the handle too. */
  readonly abort: (reason?: unknown) => void;
}
