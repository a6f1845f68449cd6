import { InjectionToken } from '@angular/core';
import type { Layer } from './to-layer';

/** The options of each `withDefaults`. */
export const DEFAULTS = /* @__PURE__ */ new InjectionToken<readonly Layer[]>('RequestDefaults', {
  factory: () => [],
});
