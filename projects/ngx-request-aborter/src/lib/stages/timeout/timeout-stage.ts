import { TimeoutError } from 'ngx-request-aborter/core';
import type { Plan } from '../../call/plan';
import type { Stage } from '../../call/stage';
import { startTimer } from '../../call/start-timer';

/** The timer runs until the call ends, so it covers queues, retries and validation. */
export function timeoutStage({ options: { timeout }, where }: Plan): Stage | undefined {
  if (!timeout) return undefined;
  return (next) => (call) => {
    const expire = () => call.reject(new TimeoutError(`${where} timed out after ${timeout} ms`));
    call.onEnd(startTimer(expire, timeout));
    return next(call);
  };
}
