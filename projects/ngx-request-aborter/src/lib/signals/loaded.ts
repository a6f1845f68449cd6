import { computed, type ResourceRef, type ResourceStatus, untracked } from '@angular/core';

/** How a load ended. Angular's resource cannot hold an abort, or an error beside a value. */
export interface Loaded<T> {
  readonly status: 'idle' | 'resolved' | 'local' | 'error';
  readonly kept?: { readonly value: T };
  readonly error?: Error;
  /** A navigation aborted the load, so it is due again. */
  readonly interrupted?: boolean;
}

export type LoadedRef<T> = ResourceRef<Loaded<T> | undefined>;

/** Shows a resource of `Loaded<T>` as a resource of `T`. */
export function unwrap<T>(
  inner: LoadedRef<T>,
  defaultValue: T,
  equal?: (a: T, b: T) => boolean,
): ResourceRef<T> {
  const loaded = computed(() => (inner.hasValue() ? inner.value() : undefined));
  const status = computed((): ResourceStatus => {
    const own = inner.status();
    if (own === 'reloading') return loaded()?.status === 'idle' ? 'loading' : own;
    return loaded()?.status ?? own;
  });
  const error = computed(() => inner.error() ?? loaded()?.error);
  const current = computed(
    () => {
      // As on Angular's resource, this throws after a failure that left no value.
      const kept = inner.value()?.kept;
      return kept ? kept.value : defaultValue;
    },
    equal && { equal: (a, b) => (a === undefined || b === undefined ? a === b : equal(a, b)) },
  );
  const hasValue = computed(() => inner.status() !== 'error' && current() !== undefined);
  const set = (value: T): void => inner.set({ status: 'local', kept: { value } });
  const update = (change: (value: T) => T): void => set(change(untracked(current)));

  const ref = {
    value: Object.assign(computed(current), { set, update, asReadonly: () => current }),
    status,
    error,
    isLoading: inner.isLoading,
    snapshot: computed(() =>
      status() === 'error'
        ? { status: status(), error: error() }
        : { status: status(), value: current() },
    ),
    hasValue: () => hasValue(),
    set,
    update,
    reload: () => inner.reload(),
    destroy: () => inner.destroy(),
    asReadonly: () => ref,
  };
  return ref as unknown as ResourceRef<T>;
}
