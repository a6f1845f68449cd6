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
  /**
   * Makes the call. The handle that it returns is aborted when it is no longer wanted.
   *
   * - If a navigation aborts the load and the component lives on, or returns from being detached,
   *   it loads again.
   * - At destroy, it leaves alone a call that was made before the load, that has
   *   `abortOnLeave: false`, or whose `scope` names another owner.
   * - On a server-rendered page, the first load takes the answer that came with the page. Polls and
   *   `reload()` bypass Angular's transfer cache.
   */
  loader: (context: ResourceLoaderParams<P>) => PromiseLike<T>;
  /**
   * Milliseconds from the end of one load to the next. A function can pause it with `undefined`.
   *
   * - The wait still counts from the last load when the value changes. It never keeps the app from
   *   being stable.
   * - After a computer's waking, polling catches up within five seconds.
   * - A browser on an isolated network can call itself offline although requests work. So polling
   *   goes on if it has said so from the start, and while loads that began offline succeed.
   * - If the function throws, `ErrorHandler` gets the error, and polling pauses.
   */
  pollEvery?: number | (() => number | undefined);
  /**
   * Loads again when a cache name that the loader read is invalidated, as a write does. Its polls
   * and `reload()` bypass the cache, and `cache.clear()` drops its value.
   *
   * - An invalidation during a load causes one more load. On a route that is detached or left, it
   *   waits for the return.
   * - New params use the cache, but take no response from before a write to the same URL template.
   * - With `staleWhileRevalidate`, it shows the stale response and then the new one.
   * - After `cache.clear()` it stays `'idle'` until `reload()` or new params, since a load in the
   *   middle of a logout would store the old user's data.
   * - If its value came with the server's page (Angular 22's `id`), the first invalidation of any
   *   name loads it again, even one that has already happened.
   * - A write that the loader makes before any `await`, or with its signal, does not reload it.
   * - Behind an interceptor that awaits its token, a plain read counts for every loader whose
   *   native promise is pending, which may cost a load or a cache miss. To avoid that, give its
   *   `requestContext` the loader's signal.
   *
   * @defaultValue `false`
   */
  live?: boolean;
  /**
   * Shows the last params' value while the new params load. With `'always'` it also stays when they
   * fail or are stopped, and `status()` and `aborted()` tell that it is old.
   *
   * The old value always goes when the new params are `undefined`.
   *
   * @defaultValue `false`
   */
  keepPrevious?: boolean | 'always';
  /**
   * Shows as `error()` what `aborted()` tells of. An async validator needs it, or it would pass.
   *
   * @defaultValue `false`
   */
  failOnAbort?: boolean;
  /**
   * While it gives false, no load starts. All that asks for one meanwhile adds up to one load,
   * which begins when it gives true. See `injectInView`.
   *
   * A running load goes on, unless its params are old. A load that waits does not keep the app from
   * being stable. If the function throws, `ErrorHandler` gets the error, and it counts as false.
   *
   * @defaultValue always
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

/**
 * Angular's `ResourceRef`, plus `abort()` and `aborted`.
 *
 * `reload()` during a load makes one more load follow, however often it is called, and
 * `isLoading()` stays true until that has ended. New params, `set()` and an abort call it off. If
 * `params` throws, `error()` is what was thrown.
 */
export interface RequestResourceRef<T> extends ResourceRef<T> {
  /** Whether there is a value. One that a failed poll kept counts. */
  hasValue(
    this: T extends undefined ? this : never,
  ): this is RequestResourceRef<Exclude<T, undefined>>;
  /** Whether there is a value. One that a failed poll kept counts. */
  hasValue(): boolean;
  /** Stops the running load and keeps the current params' value. With none, the status is `'idle'`. */
  abort(): void;
  /**
   * True from an abort that left no load running, until the next load begins or `set()`. New params
   * are no abort. A `stream` counts as running until it is stopped.
   */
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
