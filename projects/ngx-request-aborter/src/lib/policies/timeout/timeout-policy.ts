import { TimeoutError } from 'ngx-request-aborter/core';
import type { Policy } from '../../contract/policy';
import { startTimer } from '../../host/start-timer';

/** The timer runs until the caller's wait ends, so it covers queues, retries and validation. */
export function timeoutPolicy(ms: number): Policy {
  return (request, next) => {
    const { caller, where } = request;
    const expire = () => caller.fail(new TimeoutError(`${where} timed out after ${ms} ms`));
    caller.onEnd(startTimer(expire, ms));
    return next(request);
  };
}
