import { computed, type Signal } from '@angular/core';

/**
 * Lets others see the params that `resource()` sees, with no second call of the user's function.
 * `current` is `undefined` while that function throws.
 */
export function trackParams<F extends ((...context: never[]) => unknown) | undefined>(
  given: F,
): { params: F; current: Signal<unknown> } {
  let context: never[] = [];
  // Boxed, since Angular loads again whenever the function has run, even for the same value.
  const asked = computed(() => [given?.(...context)]);
  const params = (...args: never[]): unknown => ((context = args), asked()[0]);
  return {
    params: (given && params) as F,
    current: computed(() => {
      try {
        return asked()[0];
      } catch {
        return undefined;
      }
    }),
  };
}
