import {
  assertInInjectionContext,
  DestroyRef,
  effect,
  inject,
  Injector,
  resource,
  type ResourceLoaderParams,
  type ResourceRef,
  untracked,
} from '@angular/core';
import { AbortablePromise, AbortError, isAbortError } from 'ngx-request-aborter/core';
import { show } from '../options/show';
import { RUNTIME } from '../runtime';
import { type Loaded, type LoadedRef, unwrap } from './loaded';
import { checkPollEvery, poll } from './poll';

/** Options of `requestResource`. */
export interface RequestResourceOptions<T, P> {
  /** What to load, read from signals. `undefined` loads nothing. */
  params?: () => P;
  /** Makes the call. The handle that it returns is aborted when it is no longer wanted. */
  loader: (context: ResourceLoaderParams<P>) => PromiseLike<T>;
  /** Milliseconds from the end of one load to the next. A function can pause it with `undefined`. */
  pollEvery?: number | (() => number | undefined);
  /** The value while there is no other. */
  defaultValue?: NoInfer<T>;
  /** Whether a new value is the same as the last, so that nothing need update. */
  equal?: (a: NoInfer<T>, b: NoInfer<T>) => boolean;
  /** Needed outside an injection context. */
  injector?: Injector;
}

/** Angular's `ResourceRef`, plus `abort()`. */
export interface RequestResourceRef<T> extends ResourceRef<T> {
  /** Whether there is a value. One that a failed poll kept counts. */
  hasValue(
    this: T extends undefined ? this : never,
  ): this is RequestResourceRef<Exclude<T, undefined>>;
  /** Whether there is a value. One that a failed poll kept counts. */
  hasValue(): boolean;
  /** Stops the running load and keeps the current params' value. With none, the status is `'idle'`. */
  abort(): void;
}

/** Angular's `resource()` for handles, with a `defaultValue`. An abort never shows as an error. */
export function requestResource<T, P = null>(
  options: RequestResourceOptions<T, P> & { defaultValue: NoInfer<T> },
): RequestResourceRef<T>;
/** Angular's `resource()` for handles. An abort never shows as an error. */
export function requestResource<T, P = null>(
  options: RequestResourceOptions<T, P>,
): RequestResourceRef<T | undefined>;
export function requestResource<T, P>(
  options: RequestResourceOptions<T, P>,
): RequestResourceRef<T> {
  if (!options.injector) assertInInjectionContext(requestResource);
  const { params, loader, pollEvery } = options;
  if (typeof loader !== 'function') {
    throw new TypeError(`requestResource: "loader" must be a function, but got ${show(loader)}.`);
  }
  if (typeof pollEvery !== 'function') checkPollEvery(pollEvery);
  const injector = options.injector ?? inject(Injector);
  const runtime = injector.get(RUNTIME);
  const owner = injector.get(DestroyRef);
  let running: AbortController | undefined;
  let lastReason: unknown;

  const stop = (kind: AbortError['kind']): void => {
    // If a navigation is the cause, that is the reason the handle should get.
    runtime.pages?.sync();
    running?.abort(new AbortError('Aborted', kind));
  };
  /** The end of the last load for the current params. */
  const last = (): Loaded<T> =>
    untracked(() => (inner.hasValue() && inner.value()) || { status: 'idle' });

  const inner: LoadedRef<T> = resource({
    injector,
    params,
    loader: async (context): Promise<Loaded<T>> => {
      const before = last();
      const controller = (running = new AbortController());
      const abortSignal = controller.signal;
      context.abortSignal.addEventListener('abort', () => {
        if (running === controller) stop(owner.destroyed ? 'destroyed' : 'superseded');
      });
      // An `async` loader rejects with a bare reason, which may be any value.
      const reasons = new Set<unknown>();
      const listening = runtime.activity.subscribe(({ type, detail }) => {
        if (type === 'abort') reasons.add(detail);
      });
      let handle: AbortablePromise<T> | undefined;
      try {
        handle = AbortablePromise.from(loader({ ...context, abortSignal }), abortSignal);
        return { status: 'resolved', kept: { value: await handle } };
      } catch (error) {
        if (handle?.ɵaborted || reasons.has(error)) {
          // The same reason again means a handle or a signal that the loader keeps: it stays dead.
          const interrupted =
            isAbortError(error) && error.kind === 'navigation' && error !== lastReason;
          lastReason = error;
          return { ...before, interrupted };
        }
        if (before.kept) return { status: 'error', kept: before.kept, error: toError(error) };
        throw error;
      } finally {
        listening.unsubscribe();
        if (running === controller) running = undefined;
      }
    },
  });

  const follow = (): void => {
    // Angular 21 lets a load run on when the params become undefined.
    if (inner.status() === 'idle') untracked(() => stop('superseded'));
    else if (inner.hasValue() && inner.value().interrupted) untracked(() => inner.reload());
  };
  const effects = [effect(follow, { injector }), poll(inner, pollEvery, injector)];

  return Object.assign(unwrap(inner, options.defaultValue as T, options.equal), {
    abort: (): void =>
      untracked(() => {
        if (!inner.isLoading()) return;
        stop('manual');
        inner.set({ ...last(), interrupted: false });
      }),
    destroy: (): void => {
      stop('destroyed');
      effects.forEach((each) => each.destroy());
      inner.destroy();
    },
  }) as RequestResourceRef<T>;
}

/** `HttpErrorResponse` is no `Error` but looks like one, and Angular lets it through too. */
function toError(error: unknown): Error {
  const looksLikeOne = typeof (error as Error | null)?.message === 'string';
  return looksLikeOne ? (error as Error) : new Error(String(error), { cause: error });
}
