import { TimeoutError } from 'ngx-request-aborter/core';
import { Observable } from 'rxjs';
import type { Policy } from '../../contract/policy';
import { startTimer } from '../../host/start-timer';

/** Tells our own timeout from one that an interceptor throws, which is not repeated. */
export class AttemptTimeoutError extends TimeoutError {}

/** Ends an attempt that hangs. It stands behind the limit, so that no wait for a slot counts. */
export function attemptTimeoutPolicy(ms: number): Policy {
  return (request, next) =>
    new Observable((subscriber) => {
      const expire = () =>
        subscriber.error(new AttemptTimeoutError(`${request.where} timed out after ${ms} ms`));
      subscriber.add(startTimer(expire, ms));
      next(request).subscribe(subscriber);
    });
}
