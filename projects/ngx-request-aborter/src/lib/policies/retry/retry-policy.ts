import { HttpErrorResponse } from '@angular/common/http';
import type { PendingTasks } from '@angular/core';
import { Observable } from 'rxjs';
import type { Policy } from '../../contract/policy';
import { startTimer } from '../../host/start-timer';
import type { RetryOptions } from '../../options/request-options';
import { AttemptTimeoutError } from './attempt-timeout-policy';
import { isTransient } from './is-transient';
import { retryAfter } from './retry-after';

/** Repeats a failed request after a wait that grows, or that the server names. */
export function retryPolicy(options: RetryOptions, tasks: Pick<PendingTasks, 'add'>): Policy {
  // Not RxJS's `retry`, which with its timers would add 1 kB to an app that does not use it.
  return (request, next) =>
    new Observable((subscriber) => {
      const { waiters } = request;
      const orFail = (step: () => void): void => {
        try {
          step();
        } catch (error) {
          subscriber.error(error);
        }
      };
      const send = (attempt: number): void => {
        const subscription = next(request).subscribe({
          next: (event) => subscriber.next(event),
          error: (error: unknown) => orFail(() => wait(error, attempt)),
          complete: () => subscriber.complete(),
        });
        subscriber.add(subscription);
      };
      const wait = (error: unknown, attempt: number): void => {
        const resume = (): void => {
          waiters.holdBack?.();
          orFail(() => send(attempt + 1));
          endTask();
        };
        subscriber.add(startTimer(resume, retryWait(options, error, attempt)));
        // No request is open meanwhile, and a server render must still wait.
        const endTask = tasks.add();
        subscriber.add(endTask);
        // No caller that joins cuts this wait short.
        waiters.holdBack?.(() => undefined);
        waiters.note('retry', error);
      };
      send(1);
    });
}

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
