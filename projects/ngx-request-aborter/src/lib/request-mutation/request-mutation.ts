import {
  assertInInjectionContext,
  inject,
  Injector,
  type Signal,
  signal,
  untracked,
} from '@angular/core';
import { AbortablePromise } from 'ngx-request-aborter/core';
import { OwnerTree, show, type TrackedRequest } from 'ngx-request-aborter/private';
import { CallWatchers } from '../request-resource/call-watchers';
import { toError } from '../request-resource/loaded';
import type { Loads } from '../request-resource/loads';
import { LOADS_OF } from '../request-resource/to-resource-ref';
import { checkMutation } from './check-mutation';
import { Overlays } from './overlays';

/**
 * A change that is shown before the server has made it.
 *
 * Changes lie over the server's value in the order of their runs. No snapshot is restored, so one
 * failure cannot undo another edit.
 *
 * - After a write that succeeds, the target's load bypasses the caches as a `refresh` does. A
 *   loader that uses `HttpClient` itself needs a `requestContext` for that. A load that overlapped
 *   the write is not shown.
 * - New params drop the change. `update()` changes the value under it, and `set()` also ends a
 *   change whose write has succeeded.
 * - A target with a `stream` shows its items as they come, so `apply` may meet its own change.
 * - On the server, no change is shown.
 */
export interface OptimisticChange<Value, Input> {
  /** The `requestResource` whose `value()` shows it. */
  target: { readonly value: Signal<Value>; abort(): void };
  /**
   * Returns the changed value, and leaves its arguments alone. It may be called more than once, and
   * never for `undefined`. If it throws, the change is skipped and `ErrorHandler` gets the error.
   */
  apply: (value: NoInfer<Exclude<Value, undefined>>, input: NoInfer<Input>) => NoInfer<Value>;
}

/** Options of `requestMutation`. */
export interface RequestMutationOptions<Input, Result, Value = unknown> {
  /**
   * Makes the write, and returns its handle. If it is `async`, `abort()` reaches only the calls
   * that it made before its first `await`.
   */
  run: (input: Input) => Result;
  /** What to show at once. It is taken back if the write fails or is aborted. */
  optimistic?: OptimisticChange<Value, Input>;
  /** Needed outside an injection context. */
  injector?: Injector;
}

/** A write, with its state as signals. */
export interface RequestMutation<Input, Result> {
  /**
   * Starts the write, empties `value()` and `error()`, and returns the handle. For a message that
   * must outlive the page, catch the failure on that.
   */
  readonly run: (
    input: Input,
  ) => Result extends AbortablePromise<unknown> ? Result : AbortablePromise<Awaited<Result>>;
  /**
   * Aborts every run that is pending. A write made on `HttpClient` itself loses its optimistic
   * change, but goes on.
   */
  readonly abort: () => void;
  /** How many runs are pending. */
  readonly pending: Signal<number>;
  /** The result of the latest run, once it has one. */
  readonly value: Signal<Awaited<Result> | undefined>;
  /**
   * The failure of the latest run. An abort is none. An earlier run's failure is an unhandled
   * rejection, unless you catch it on that run's promise.
   */
  readonly error: Signal<Error | undefined>;
}

/**
 * A write that shows a change at once in each of several resources. Throws if the config is bad.
 *
 * @example
 * ```ts
 * const list = requestResource({ loader: () => api.query() });
 * const count = requestResource({ loader: () => api.query().then((all) => all.length) });
 * const remove = requestMutation({
 *   run: (id: number) => api.remove({ id }),
 *   optimistic: [
 *     { target: list, apply: (all, id) => all.filter((server) => server.id !== id) },
 *     { target: count, apply: (total) => total - 1 },
 *   ],
 * });
 * ```
 */
export function requestMutation<
  Result extends PromiseLike<unknown>,
  Values extends readonly unknown[] | [],
  Input = void,
>(
  options: Omit<RequestMutationOptions<Input, Result>, 'optimistic'> & {
    optimistic: { [K in keyof Values]: OptimisticChange<Values[K], Input> };
  },
): RequestMutation<Input, Result>;
/**
 * A write with its state as signals, which can show its change at once. Throws if the config is
 * bad.
 *
 * @example
 * ```ts
 * const server = requestResource({ loader: () => api.get({ id: 7 }) });
 * const rename = requestMutation({
 *   run: (name: string) => api.patch({ id: 7 }, { name }),
 *   optimistic: { target: server, apply: (value, name) => ({ ...value, name }) },
 * });
 * rename.run('web-2');
 * ```
 */
export function requestMutation<Result extends PromiseLike<unknown>, Value, Input = void>(
  options: RequestMutationOptions<Input, Result, Value>,
): RequestMutation<Input, Result>;
export function requestMutation(
  options: Omit<RequestMutationOptions<unknown, unknown>, 'optimistic'> & { optimistic?: unknown },
): RequestMutation<unknown, unknown> {
  checkMutation(options);
  if (!options.injector) assertInInjectionContext(requestMutation);
  const injector = options.injector ?? inject(Injector);
  const { host, events } = injector.get(OwnerTree);
  const watchers = injector.get(CallWatchers);
  // On the server no load would follow, to take an overlay's place.
  const optimistic = (host.window && options.optimistic) ?? [];
  const changes = [optimistic].flat() as OptimisticChange<unknown, unknown>[];

  const running = new Set<AbortablePromise<unknown>>();
  const pending = signal(0);
  const value = signal<unknown>(undefined);
  const error = signal<Error | undefined>(undefined);
  let latest: unknown;

  const run = (input: unknown): AbortablePromise<unknown> => {
    const since = events.aborts.mark;
    const overlays = changes.map((change) =>
      Overlays.of(LOADS_OF.get(change.target) as Loads<unknown>, host).add((shown) =>
        change.apply(shown, input),
      ),
    );
    const handle = (latest = startRun(() => options.run(input), watchers));
    running.add(handle);
    pending.set(running.size);
    value.set(undefined);
    error.set(undefined);

    const end = (succeeded: boolean, result: unknown): void =>
      untracked(() => {
        running.delete(handle);
        pending.set(running.size);
        for (const endOverlay of overlays) host.guard(() => endOverlay(succeeded));
        // The failure of an earlier run shows nowhere, so its rejection is left for the caller to
        // handle.
        const isAbort = !succeeded && events.aborts.wasAborted(result, since, handle);
        if (!isAbort && latest !== handle) return;
        if (succeeded) return value.set(result);
        void handle.catch(() => undefined);
        if (!isAbort) error.set(toError(result));
      });
    if (!handle.ɵwatch((outcome, result) => end(outcome === 'done', result))) {
      void handle.then(
        (result) => end(true, result),
        (reason) => end(false, reason),
      );
    }
    return handle;
  };

  return {
    run: (input) => untracked(() => run(input)),
    abort: () => [...running].forEach((handle) => handle.abort()),
    pending: pending.asReadonly(),
    value: value.asReadonly(),
    error: error.asReadonly(),
  };
}

/** Calls a mutation's `run`. Never throws: all that goes wrong rejects the result. */
function startRun(run: () => unknown, watchers: CallWatchers): AbortablePromise<unknown> {
  const calls = new Set<TrackedRequest>();
  try {
    const result = watchers.watch(run, [{ onEvent: ({ request }) => calls.add(request) }]);
    if (result instanceof AbortablePromise) return result;
    if (typeof (result as PromiseLike<unknown> | undefined)?.then !== 'function') {
      throw new TypeError(
        `requestMutation: "run" must return a handle or a promise, but gave ${show(result)}. Wrap an observable in firstValueFrom().`,
      );
    }
    // An `async` function hides its handles, but those from before its first `await` are known.
    const handle = AbortablePromise.from(result);
    handle.ɵwatch((outcome, reason) => {
      if (outcome === 'abort') calls.forEach((call) => call.outcome || call.abort(reason));
    });
    return handle;
  } catch (error) {
    return AbortablePromise.reject(error);
  }
}
