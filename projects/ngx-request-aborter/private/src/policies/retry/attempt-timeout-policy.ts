import { Observable } from 'rxjs';
import { startTimer } from '../../host/start-timer';
import type { HttpPolicyFactory } from '../../pipeline/http-policy';
import { AttemptTimeoutError, toRetryOptions } from './retry-wait';

/**
 * Ends an attempt that hangs. It comes after the limit policy, so the wait for a slot does not
 * count.
 */
export const attemptTimeoutPolicy: HttpPolicyFactory = {
  rules: {},
  create({ options }) {
    const ms = toRetryOptions(options.retry).attemptTimeout;
    if (!ms) return undefined;
    return (request, next) =>
      new Observable((subscriber) => {
        const expire = () =>
          subscriber.error(new AttemptTimeoutError(`${request.where} timed out after ${ms} ms`));
        subscriber.add(startTimer(expire, ms));
        next(request).subscribe(subscriber);
      });
  },
};
