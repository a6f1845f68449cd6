import { AbortablePromise } from 'ngx-request-aborter/core';
import type { AbortLog } from 'ngx-request-aborter/private';
import { aborted, failed, fromStream, type Loaded, withValue } from './loaded';

export interface LoadResult<T> {
  /** Reactive for a `stream`. */
  readonly loaded: () => Loaded<T>;
  readonly hasValue?: boolean;
  readonly abort?: Loaded<T>['abort'];
}

/** What a load starts from. */
export interface LoadStart<T> {
  /** How the last load for the same params ended. */
  readonly before?: Loaded<T>;
  /** On the clock of `Invalidations`. */
  readonly began: number;
  readonly isStream: boolean;
  readonly aborts: AbortLog;
}

/**
 * Calls a loader, and tells a value, a failure and an abort apart. It never rejects. A value that is
 * there at once, as from a cache, is returned at once.
 */
export function resultOf<T>(
  runLoader: () => AbortablePromise<unknown>,
  { before, began, isStream, aborts }: LoadStart<T>,
): LoadResult<T> | PromiseLike<LoadResult<T>> {
  const since = aborts.mark;
  let promise: AbortablePromise<unknown>;
  try {
    promise = runLoader();
  } catch (error) {
    promise = AbortablePromise.reject(error);
  }

  const onValue = (value: unknown): LoadResult<T> => {
    if (isStream) {
      const loaded = fromStream<T>(value, began, (error) => aborts.wasAborted(error, since));
      return { loaded, hasValue: true };
    }
    const end = withValue('resolved', value as T, began);
    return { loaded: () => end, hasValue: true };
  };
  const onFailure = (reason: unknown): LoadResult<T> => {
    const isAbort = aborts.wasAborted(reason, since, promise);
    const end = isAbort ? aborted(reason, before) : failed(reason, before);
    return { loaded: () => end, abort: end.abort };
  };
  const { ɵfulfilled } = promise;
  return ɵfulfilled ? onValue(ɵfulfilled.value) : promise.then(onValue, onFailure);
}
