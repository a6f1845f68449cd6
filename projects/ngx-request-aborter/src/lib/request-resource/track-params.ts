import { computed, type Signal, VERSION } from '@angular/core';
import { toError } from './loaded';

export interface TrackedParams<F> {
  /** For `resource()`. */
  readonly params: F;
  /** What the user's function gives, or `undefined` while it throws. */
  readonly current: Signal<unknown>;
  /** What it throws, if Angular does not show that by itself. */
  readonly error: Signal<Error | undefined>;
}

/** Lets others see the params that `resource()` sees, with no second call of the user's function. */
export function trackParams<F extends ((...context: never[]) => unknown) | undefined>(
  given: F,
): TrackedParams<F> {
  // Before Angular 22, a throw would come out of every signal of the resource, and out of our effects.
  const isCaughtByAngular = Number(VERSION.major) >= 22;
  let context: never[] = [];
  // Boxed, since Angular loads again whenever the function has run, even for the same value.
  const asked = computed((): { value?: unknown; error?: Error } => {
    try {
      return { value: given?.(...context) };
    } catch (error) {
      if (isCaughtByAngular) throw error;
      return { error: toError(error) };
    }
  });
  const params = (...args: never[]): unknown => ((context = args), asked().value);
  return {
    params: (given && params) as F,
    current: computed(() => {
      try {
        return asked().value;
      } catch {
        return undefined;
      }
    }),
    error: computed(() => (isCaughtByAngular ? undefined : asked().error)),
  };
}
