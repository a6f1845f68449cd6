import {
  assertInInjectionContext,
  type BaseResourceOptions,
  DestroyRef,
  inject,
  Injector,
  type ResourceLoaderParams,
  type ResourceRef,
  type ResourceStreamingLoader,
  runInInjectionContext,
  type Signal,
} from '@angular/core';
import { OwnerTree } from 'ngx-request-aborter/private';
import { BrowserState } from './browser-state';
import { checkResourceOptions } from './check-resource-options';
import type { LoadOptions } from './load-options';
import { Loads } from './loads';
import { poll } from './poll';
import { toResourceRef } from './to-resource-ref';

/** Options of `requestResource`: those of `resource()` in the app's Angular, and our own. */
export interface RequestResourceOptions<T, P> extends BaseResourceOptions<T, P> {
  /** Makes the call. The handle that it returns is aborted when it is no longer wanted. */
  loader: (context: ResourceLoaderParams<P>) => PromiseLike<T>;
  /** Milliseconds from the end of one load to the next. A function can pause it with `undefined`. */
  pollEvery?: number | (() => number | undefined);
  /**
   * Loads again when a cache name that the loader read is invalidated, as a write does. Its polls
   * and `reload()` bypass the cache, and `cache.clear()` drops its value.
   */
  live?: boolean;
  /**
   * Shows the last params' value while the new params load. With `'always'` it also stays when they
   * fail or are stopped, and `status()` and `aborted()` tell that it is old.
   */
  keepPrevious?: boolean | 'always';
  /** Shows as `error()` what `aborted()` tells of. An async validator needs it, or it would pass. */
  failOnAbort?: boolean;
  /**
   * While it gives false, no load starts. All that asks for one meanwhile adds up to one load, which
   * begins when it gives true. See `injectInView`.
   */
  active?: () => boolean;
  /** Loads again when the tab or the network comes back. */
  reloadOn?: readonly ('visible' | 'online')[];
  /** Whether a new value is the same as the last, so that nothing need update. */
  equal?: (a: NoInfer<T>, b: NoInfer<T>) => boolean;
  /** Its name in Angular DevTools. */
  debugName?: string;
}

type AnyOptions<T, P> = LoadOptions<T, P> &
  Pick<RequestResourceOptions<T, P>, 'pollEvery' | 'reloadOn' | 'debugName'>;

/** Angular's `ResourceRef`, plus `abort()` and `aborted`. */
export interface RequestResourceRef<T> extends ResourceRef<T> {
  /** Whether there is a value. One that a failed poll kept counts. */
  hasValue(
    this: T extends undefined ? this : never,
  ): this is RequestResourceRef<Exclude<T, undefined>>;
  /** Whether there is a value. One that a failed poll kept counts. */
  hasValue(): boolean;
  /** Stops the running load and keeps the current params' value. With none, the status is `'idle'`. */
  abort(): void;
  /** True from an abort that left no load running, until the next load begins or `set()`. */
  readonly aborted: Signal<boolean>;
}

/**
 * Angular's `resource()` for handles, with a `defaultValue`. An abort is no error.
 *
 * @example
 * ```ts
 * const servers = requestResource({ loader: () => api.query(), defaultValue: [], live: true });
 * ```
 */
export function requestResource<T, P = null>(
  options: RequestResourceOptions<T, P> & { defaultValue: NoInfer<T> },
): RequestResourceRef<T>;
/**
 * With a `stream` in place of the `loader`, as on `resource()`, and a `defaultValue`.
 *
 * @example
 * ```ts
 * const servers = requestResource({
 *   stream: () => api.query().then((value) => signal({ value })),
 *   defaultValue: [],
 * });
 * ```
 */
export function requestResource<T, P = null>(
  options: Omit<RequestResourceOptions<T, P>, 'loader'> & {
    stream: ResourceStreamingLoader<T, P>;
    defaultValue: NoInfer<T>;
  },
): RequestResourceRef<T>;
/**
 * With a `stream` in place of the `loader`, as on `resource()`.
 *
 * @example
 * ```ts
 * const servers = requestResource({
 *   stream: () => api.query().then((value) => signal({ value })),
 * });
 * ```
 */
export function requestResource<T, P = null>(
  options: Omit<RequestResourceOptions<T, P>, 'loader'> & { stream: ResourceStreamingLoader<T, P> },
): RequestResourceRef<T | undefined>;
/**
 * Angular's `resource()` for handles. An abort is no error.
 *
 * @example
 * ```ts
 * const id = signal(7);
 * const server = requestResource({
 *   params: id,
 *   loader: ({ params }) => api.get({ id: params }),
 *   pollEvery: 5000,
 * });
 * ```
 */
export function requestResource<T, P = null>(
  options: RequestResourceOptions<T, P>,
): RequestResourceRef<T | undefined>;
export function requestResource<T, P>(options: AnyOptions<T, P>): RequestResourceRef<T> {
  if (!options.injector) assertInInjectionContext(requestResource);
  checkResourceOptions(options);
  return runInInjectionContext(options.injector ?? inject(Injector), () => create(options));
}

function create<T, P>(options: AnyOptions<T, P>): RequestResourceRef<T> {
  const { pollEvery, reloadOn, live } = options;
  const loads = new Loads(options);
  const parts: { destroy(): void }[] = pollEvery ? poll(loads, pollEvery) : [];
  const stoppable = inject(OwnerTree).loads;
  parts.push({ destroy: () => stoppable.delete(loads) });
  if (loads.live) parts.push(loads.live);
  if (reloadOn) {
    // Not an effect, which would miss a return while its view is detached.
    const listening = inject(BrowserState).returns.subscribe((event) => {
      if (!reloadOn.includes(event)) return;
      if (live) loads.requireFresh();
      loads.outdate(event === 'visible' ? 'tab visible' : 'back online');
    });
    parts.push({ destroy: () => listening.unsubscribe() });
  }
  const endParts = (): void => parts.forEach((each) => each.destroy());
  const forget = inject(DestroyRef).onDestroy(endParts);
  return Object.assign(toResourceRef(loads, options), {
    abort: (): void => loads.abort(),
    aborted: loads.display.aborted,
    destroy: (): void => {
      forget();
      endParts();
      loads.destroy();
    },
  }) as RequestResourceRef<T>;
}
