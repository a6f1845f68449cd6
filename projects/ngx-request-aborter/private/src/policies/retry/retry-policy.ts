import { inject } from '@angular/core';
import { Observable } from 'rxjs';
import { AppHost } from '../../host/app-host';
import { startTimer } from '../../host/start-timer';
import type { HttpPolicyFactory } from '../../pipeline/http-policy';
import { withOwnBody } from '../../pipeline/request-record';
import { RETRY_RULE, retryWait, toRetryOptions } from './retry-wait';

/** Repeats a failed request after a wait that grows, or that the server names. */
export const retryPolicy: HttpPolicyFactory = {
  rules: { retry: RETRY_RULE },
  create({ options: { retry } }) {
    if (!retry) return undefined;
    const options = toRetryOptions(retry);
    const { pendingTasks } = inject(AppHost);

    return (given, next) => {
      const request = withOwnBody(given);
      const { waiters } = request;
      return new Observable((subscriber) => {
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
          const endTask = pendingTasks.add();
          subscriber.add(endTask);
          // A read that joins does not cut this wait short.
          waiters.holdBack?.(() => undefined);
          waiters.note('retry', error);
        };
        send(1);
      });
    };
  },
};
