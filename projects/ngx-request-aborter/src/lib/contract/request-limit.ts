import { InjectionToken } from '@angular/core';
import type { RequestOptions } from '../options/request-options';
import type { Leaving } from './caller';
import type { Policy } from './policy';

/** Where `withRequestLimit` and the interceptor meet, so that an app ships only what it uses. */
export interface RequestLimit {
  /** Set by `withRequestLimit`. */
  size?: number;
  policyFor?: (priority: RequestOptions['priority']) => Policy;
  /** Sends the waiting requests that may go now. */
  drain?: () => void;
  /** Set by the interceptor. */
  yielding?: {
    readonly leaving: Leaving;
    /** How many slots are held by reads that would give way to a wanted request. */
    readonly spareSlots: number;
  };
}

export const REQUEST_LIMIT = /* @__PURE__ */ new InjectionToken<RequestLimit>('RequestLimit', {
  factory: () => ({}),
});
