import { inject, InjectionToken } from '@angular/core';
import type { RequestOptions } from '../../options/request-options';
import type { HttpPolicy, HttpPolicyFactory } from '../../pipeline/http-policy';

/** Provided by `withRequestLimit`, so that an app with no limit does not ship the scheduler for it. */
export const WAIT_FOR_SLOT = /* @__PURE__ */ new InjectionToken<
  (priority: RequestOptions['priority']) => HttpPolicy
>('WaitForSlot');

/** Holds a request back while `withRequestLimit` has no slot for it. */
export const limitPolicy: HttpPolicyFactory = {
  rules: { priority: ['high', 'auto', 'low'] },
  create: ({ options }) => inject(WAIT_FOR_SLOT, { optional: true })?.(options.priority),
};
