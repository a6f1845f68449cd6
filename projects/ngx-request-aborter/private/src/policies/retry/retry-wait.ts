import { HttpErrorResponse } from '@angular/common/http';
import { TimeoutError } from 'ngx-request-aborter/core';
import { COUNT, DURATION, isCount, type Rule } from '../../checks/rules';
import type { RetryOptions } from '../../options/request-options';
import { isTransient } from './is-transient';
import { retryAfter } from './retry-after';

/** Tells our own timeout of an attempt from one that an interceptor throws, which is not repeated. */
export class AttemptTimeoutError extends TimeoutError {}

export const RETRY_RULE: Rule = {
  expects: 'a whole number, 0 or more',
  test: isCount,
  fields: {
    count: COUNT,
    delay: DURATION,
    maxDelay: DURATION,
    attemptTimeout: DURATION,
    when: 'function',
  },
};

export const toRetryOptions = (retry: number | RetryOptions = 0): RetryOptions =>
  typeof retry === 'number' ? { count: retry } : retry;

/** The ms before the next attempt. Throws `error` if it is not to be repeated. */
export function retryWait(options: RetryOptions, error: unknown, attempt: number): number {
  const { count = 3, delay = 300, maxDelay = 30_000, when = isTransient } = options;
  if (attempt > count) throw error;
  const doubled = delay && delay * 2 ** (attempt - 1);
  const backoff = Math.min(maxDelay, doubled) * (1 - Math.random() / 2);
  if (error instanceof AttemptTimeoutError) return backoff;
  if (!(error instanceof HttpErrorResponse && when(error, attempt))) throw error;
  const wait = retryAfter(error.headers, Date.now()) ?? backoff;
  if (wait > maxDelay) throw error;
  return wait;
}
