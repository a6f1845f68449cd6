import { InjectionToken } from '@angular/core';
import type { Policy } from '../contract/policy';
import type { RequestOptions } from '../options/request-options';

export interface RequestLimit {
  policyFor?: (priority: RequestOptions['priority']) => Policy;
}

/** Filled by `withRequestLimit`, so that an app without it ships no limit. */
export const REQUEST_LIMIT = /* @__PURE__ */ new InjectionToken<RequestLimit>('RequestLimit', {
  factory: () => ({}),
});
