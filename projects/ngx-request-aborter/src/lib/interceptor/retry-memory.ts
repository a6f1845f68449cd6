import type { MagicAborter } from 'ngx-request-aborter/core';
import type { Abort, TrackedRequest } from 'ngx-request-aborter/private';

/** A cache subscribes again to a read that failed too, and must not inherit an abort for ever. */
const READ_RETRY_WINDOW_MS = 10_000;

/**
 * What an attempt of a plain request leaves for the next. An interceptor that retries subscribes
 * again, and that is still one request, with one owner and one fate.
 */
export interface RetryMemory {
  readonly owner: MagicAborter;
  /** As in `PlainRequest`. */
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
  const before = list.lastAbort;
  const signal = settings.abortable ? owner.signal : undefined;
  return () => {
    if (list.lastAbort !== before) return list.lastAbort;
    if (!signal?.aborted) return undefined;
    const { reason } = signal;
    const isAutomatic = reason?.kind === 'navigation' || reason?.kind === 'destroyed';
    return isAutomatic && request.ɵsurvives(reason) ? undefined : { reason };
  };
}
