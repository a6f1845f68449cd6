import { HttpErrorResponse } from '@angular/common/http';
import { TimeoutError } from 'ngx-request-aborter/core';
import { defer, Observable, retry } from 'rxjs';
import type { Plan } from '../../call/plan';
import type { Stage } from '../../call/stage';
import { startTimer } from '../../call/start-timer';
import { isTransient } from './is-transient';
import { retryAfter } from './retry-after';
import { timeAttempt } from './time-attempt';

/** Tells our own timeout from one that an interceptor throws, which is not repeated. */
class AttemptTimeoutError extends TimeoutError {}

export function retryStage({ options, where, source: { runtime } }: Plan): Stage | undefined {
  if (!options.retry) return undefined;
  const {
    count = 3,
    delay = 300,
    maxDelay = 30_000,
    attemptTimeout,
    when = isTransient,
  } = typeof options.retry === 'number' ? { count: options.retry } : options.retry;

  const waitAfter = (error: unknown, attempt: number): number => {
    const doubled = delay && delay * 2 ** (attempt - 1);
    const backoff = Math.min(maxDelay, doubled) * (1 - Math.random() / 2);
    if (error instanceof AttemptTimeoutError) return backoff;
    if (!(error instanceof HttpErrorResponse && when(error, attempt))) throw error;
    const wait = retryAfter(error.headers, Date.now()) ?? backoff;
    if (wait > maxDelay) throw error;
    return wait;
  };

  return (next) => (call) =>
    defer(() =>
      attemptTimeout
        ? timeAttempt(
            next(call),
            attemptTimeout,
            () => new AttemptTimeoutError(`${where} timed out after ${attemptTimeout} ms`),
            () => call.hurry,
          )
        : next(call),
    ).pipe(
      retry({
        count,
        delay: (error: unknown, attempt) =>
          new Observable<void>((waiting) => {
            waiting.add(startTimer(() => waiting.next(), waitAfter(error, attempt)));
            // No request is open meanwhile, and a server render must still wait.
            waiting.add(runtime.pendingTasks.add());
            // The call counts as held back, but no priority cuts this wait short.
            call.hurry = () => undefined;
            waiting.add(() => (call.hurry = undefined));
            if (!call.ended) call.note('retry', error);
          }),
      }),
    );
}
