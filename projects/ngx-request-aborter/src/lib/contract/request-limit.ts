import { InjectionToken } from '@angular/core';
import type { RequestOptions } from '../options/request-options';
import type { Policy } from './policy';

/** Provided by `withRequestLimit`, so that an app without a limit does not ship its policy. */
export const REQUEST_LIMIT = /* @__PURE__ */ new InjectionToken<
  (priority: RequestOptions['priority']) => Policy
>('RequestLimit');
