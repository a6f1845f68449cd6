import { InjectionToken } from '@angular/core';
import type { CheckedOptions } from './checked-options';

/** The options of each `withDefaults`. */
export const DEFAULTS = /* @__PURE__ */ new InjectionToken<readonly CheckedOptions[]>(
  'RequestDefaults',
  {
    factory: () => [],
  },
);
