import { computed, type ResourceRef, untracked } from '@angular/core';
import { BEGAN, type Kept } from './loaded';
import type { Loads } from './loads';

/** The `Loads` behind each `requestResource`, for the mutations that take it as their target. */
export const LOADS_OF = /* @__PURE__ */ new WeakMap<object, unknown>();

/** Shows the loads as Angular's `ResourceRef` does, but for `destroy`. */
export function toResourceRef<T, P>(
  loads: Loads<T, P>,
  options: { defaultValue?: T; equal?: (a: T, b: T) => boolean; debugName?: string },
): ResourceRef<T> {
  const { defaultValue, equal, debugName } = options;
  const { status, error, isLoading, shown } = loads.display;
  const hasOnlyError = (): boolean => status() === 'error' && !shown();
  const valueOf = (kept?: Kept<T>): T => (kept ? kept.value : (defaultValue as T));
  // Apart from `current`, so that a change of status alone does not apply the overlays anew.
  const overlaid = computed(() => {
    const kept = shown();
    const overlays = loads.overlays();
    return overlays ? overlays.over(valueOf(kept), kept) : valueOf(kept);
  });
  const current = computed(
    () => {
      if (hasOnlyError()) {
        const cause = error();
        throw new Error(`Resource is currently in an error state: ${cause?.message}`, { cause });
      }
      return overlaid();
    },
    {
      debugName,
      equal: equal && ((a, b) => (a === undefined || b === undefined ? a === b : equal(a, b))),
    },
  );
  const hasValue = computed(() => !hasOnlyError() && current() !== undefined);
  const set = (value: T): void => loads.set(value);
  const update = (change: (value: T) => T): void => {
    // It throws if there is only an error. The change goes under the overlays, which stay on top.
    untracked(current);
    const kept = untracked(shown);
    loads.set(change(valueOf(kept)), kept?.[BEGAN] ?? 0);
  };

  const ref = {
    value: Object.assign(computed(current), { set, update, asReadonly: () => current }),
    status,
    error,
    isLoading,
    snapshot: computed(() =>
      status() === 'error'
        ? { status: status(), error: error() }
        : { status: status(), value: current() },
    ),
    hasValue: () => hasValue(),
    set,
    update,
    reload: () => loads.reload(),
    asReadonly: () => ref,
  };
  LOADS_OF.set(ref, loads);
  return ref as unknown as ResourceRef<T>;
}
