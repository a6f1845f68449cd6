import { TimeoutError } from 'ngx-request-aborter/core';
import { DURATION } from '../../checks/rules';
import { startTimer } from '../../host/start-timer';
import type { GeneralPolicyFactory } from '../../pipeline/policy';

/** Fails a request that takes too long. The time covers queues, retries and validation. */
export const timeoutPolicy: GeneralPolicyFactory = {
  rules: { timeout: DURATION },
  create({ options: { timeout: ms } }) {
    if (!ms) return undefined;
    return (request, next) => {
      const { tracked, where } = request;
      const expire = () => tracked.fail(new TimeoutError(`${where} timed out after ${ms} ms`));
      tracked.onEnd(startTimer(expire, ms));
      return next(request);
    };
  },
};
