import type { AbortablePromise } from 'ngx-request-aborter/core';

/**
 * One call: an abortable promise of its result. RxJS takes it as an observable, and the last
 * unsubscribe aborts a read.
 */
export interface RequestHandle<T> extends AbortablePromise<T> {
  /** The handle itself, for `const { promise, abort } = api.get()`. */
  readonly promise: RequestHandle<T>;
  /** Cancels the request and rejects the handle. It works apart from the handle too. */
  readonly abort: (reason?: unknown) => void;
}
