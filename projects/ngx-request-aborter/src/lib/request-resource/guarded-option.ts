import { computed, inject, type Signal, untracked } from '@angular/core';
import { AppHost } from 'ngx-request-aborter/private';

/**
 * The signal of an option that is a function. If that throws, as on reading a resource that has
 * failed, it gives `undefined` and tells `ErrorHandler`. In an effect, it would break the page.
 */
export function guardedOption<T>(read: () => T): Signal<T | undefined> {
  const host = inject(AppHost);
  return computed(() => {
    try {
      return read();
    } catch (error) {
      untracked(() => host.report(error));
      return undefined;
    }
  });
}
