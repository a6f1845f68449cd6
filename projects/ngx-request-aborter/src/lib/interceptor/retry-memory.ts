import type { MagicAborter } from 'ngx-request-aborter/core';
import type { Abort, TrackedRequest } from 'ngx-request-aborter/private';

/**
 * A caching interceptor also subscribes again to a failed read. After this long, that counts as a
 * new request, so an old abort does not end it.
 */
const READ_RETRY_WINDOW_MS = 10_000;

/**
 * What an attempt of a plain request leaves for the next. An interceptor that retries subscribes
 * again, and that is still one request, so it keeps its owner, and an abort between two attempts
 * ends it.
 */
export interface RetryMemory {
  readonly owner: MagicAborter;
  /** The owner's `removals` when the request was made, to tell whether its page has gone since. */
  readonly removals: number;
  /** After this time, a new subscription is a new request. */
  readonly until: number;
  /** The abort that has ended the request by now, if any. */
  findAbort(): Abort | undefined;
}

export const retryDeadline = ({ settings }: TrackedRequest): number =>
  settings.isRead ? Date.now() + READ_RETRY_WINDOW_MS : Infinity;

/** Between two attempts the request is in no list. This adds no listener, as no retry may follow. */
export function watchForAborts(request: TrackedRequest): RetryMemory['findAbort'] {
  const { list, settings, owner } = request;
  const { lastAbort, lastAbortOfReads } = list;
  const signal = settings.abortable ? owner.signal : undefined;
  return () => {
    if (list.lastAbort !== lastAbort) return list.lastAbort;
    if (list.lastAbortOfReads !== lastAbortOfReads && request.isStoppable)
      return list.lastAbortOfReads;
    if (!signal?.aborted) return undefined;
    const { reason } = signal;
    const isAutomatic = reason?.kind === 'navigation' || reason?.kind === 'destroyed';
    return isAutomatic && request.ɵsurvives(reason) ? undefined : { reason };
  };
}
