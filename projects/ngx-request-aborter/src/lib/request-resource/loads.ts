import {
  type BaseResourceOptions,
  computed,
  effect,
  inject,
  linkedSignal,
  resource,
  type ResourceLoaderParams,
  type ResourceRef,
  type ResourceStatus,
  type ResourceStreamingLoader,
  signal,
  type Signal,
  untracked,
} from '@angular/core';
import { type AbortablePromise, isAbortError } from 'ngx-request-aborter/core';
import { AppHost, Invalidations, OwnerTree } from 'ngx-request-aborter/private';
import { BrowserState } from './browser-state';
import { Live } from './live';
import { type LoadEvent, type LoadState, nextState } from './load-state';
import { aborted, failed, fromStream, type Kept, type Loaded, withValue } from './loaded';
import { LoaderRunner } from './loader-runner';
import { ResourceRoute } from './resource-route';
import { trackParams } from './track-params';

export interface LoadOptions<T, P> extends BaseResourceOptions<T, P> {
  loader?: (context: ResourceLoaderParams<P>) => PromiseLike<T>;
  stream?: ResourceStreamingLoader<T, P>;
  live?: boolean;
  keepPrevious?: boolean;
}

/** What the loads must know of the optimistic changes that lie over their value. */
export interface OverlaidBy<T> {
  /** Whether a write is running, so that a load would be in vain. Reactive. */
  isWriting(): boolean;
  /** Whether a write ran at any time since that moment. */
  overlaps(began: number): boolean;
  /** The value with the changes that it lacks. Reactive. */
  over(value: T, kept?: Kept<T>): T;
}

/**
 * Runs the loads of one `requestResource`, one at a time. Angular's `resource()` starts a load
 * whenever the params are new. Every other load is first owed in a `LoadState`, and starts when due.
 */
export class Loads<T, P = unknown> {
  /** How the last load for the current params ended. */
  readonly last = computed(() => (this.#inner.hasValue() ? this.#inner.value() : undefined));
  /** A load that is due counts as running, so that the status does not flicker between two loads. */
  readonly status = computed((): ResourceStatus => {
    const own = this.#inner.status();
    const last = this.last()?.status;
    if (own === 'loading' || !last) return own;
    if (own !== 'reloading' && !this.#isDue()) return last;
    return last === 'idle' ? 'loading' : 'reloading';
  });
  /** Angular's resource has an error of its own only if the `params` function threw. */
  readonly error = computed(() => this.#inner.error() ?? this.last()?.error);
  readonly isLoading = computed(() => this.status().endsWith('loading'));
  /** Whether there are params, and their load is over. */
  readonly isOver = computed(() => this.#isInUse() && !this.isLoading());
  /**
   * The value on the screen, before overlays. With `keepPrevious` it may belong to earlier params.
   */
  readonly shown = computed(
    () =>
      this.last()?.kept ??
      (this.#options.keepPrevious && this.isLoading() ? this.#previous?.().kept : undefined),
  );
  /** A new object for new params, and after `clear()`. */
  readonly epoch = computed((): object => {
    // Angular must be the first to ask for the params, as it gives them their context.
    this.#inner.status();
    return this.#epoch();
  });
  readonly overlays = signal<OverlaidBy<T> | undefined>(undefined);
  readonly route = new ResourceRoute();
  readonly live?: Live;
  /** Every `began`, `moment` and `notBefore` is on this clock. */
  readonly clock = inject(Invalidations);
  /** For polling: the end of the last load, until the next is started. */
  lastEnd?: { readonly time: number; readonly moment: number };
  /** Whether the last load got its value although the browser called itself offline. */
  worksOffline = false;

  readonly #state = linkedSignal<object, LoadState>({
    source: this.epoch,
    computation: () => ({}),
  });
  readonly #inner: ResourceRef<Loaded<T> | undefined>;
  readonly #options: LoadOptions<T, P>;
  readonly #runner = new LoaderRunner(this.route);
  readonly #aborts = inject(OwnerTree).events.aborts;
  readonly #browser = inject(BrowserState);
  readonly #effect: { destroy(): void };
  readonly #clears = signal(0);
  readonly #epoch: Signal<object>;
  /** Angular calls the loader from an effect, some time after it reports that it is loading. */
  #wasLoaderCalled = false;
  #lastAbortReason: unknown;
  /** As `last`, but it outlives its params. */
  #previous?: () => Loaded<T>;

  constructor(options: LoadOptions<T, P>) {
    this.#options = options;
    if (options.live && inject(AppHost).window) this.live = new Live(this);
    const { params, current } = trackParams(options.params);
    this.#epoch = computed(() => [current(), this.#clears()]);
    this.#inner = resource<Loaded<T>, P>({
      // Angular's other options, such as `debugName` and `id`, are passed on unchanged.
      ...options,
      params,
      defaultValue: undefined,
      equal: undefined,
      loader: undefined,
      stream: (context) => this.#load(context),
    });
    this.#effect = effect(() => {
      this.#followAngular();
      this.#startIfDue();
    });
  }

  /**
   * Loads now, or after the running load. A live resource takes no answer from before `moment`.
   * Returns false if there are no params, or if a load that has yet to begin will do.
   */
  reload(cause = 'reload()', moment?: number): boolean {
    return untracked(() => {
      if (this.#options.live) this.requireFresh(moment);
      this.#dispatch({ type: 'reloadAsked', cause, askedAt: this.#aborts.mark });
      return this.#inner.isLoading() ? this.#wasLoaderCalled : this.#start();
    });
  }

  /** Loads again once the tab is visible, the route active, and no optimistic write running. */
  outdate(cause: string): void {
    if (untracked(() => this.#isInUse())) this.#dispatch({ type: 'outdated', cause });
  }

  /** Makes the coming loads ask the server, and take no answer from before `moment`. */
  requireFresh(moment = this.clock.now()): void {
    this.#dispatch({ type: 'serverChanged', moment });
  }

  /** As `outdate`, and the load bypasses the cache. */
  afterMutation(): void {
    this.requireFresh();
    this.outdate('after a mutation');
  }

  /** @param began - The moment up to which `value` has the writes in it. */
  set(value: T, began = this.clock.now()): void {
    this.#dispatch({ type: 'set' });
    this.#settle(withValue('local', value, began));
  }

  /** Drops the value, and loads nothing until `reload()` or new params. */
  clear(): void {
    untracked(() => {
      this.abort();
      this.#previous = undefined;
      this.#clears.update((count) => count + 1);
      if (this.#inner.hasValue()) this.#settle({ status: 'idle', isCleared: true });
    });
  }

  abort(): void {
    untracked(() => {
      this.#runner.stop('manual');
      this.#dispatch({ type: 'abortCalled' });
      if (this.#inner.isLoading()) this.#settle(aborted(this.last()));
    });
  }

  destroy(): void {
    this.#runner.stop('destroyed');
    this.#effect.destroy();
    this.#inner.destroy();
  }

  #dispatch(event: LoadEvent): void {
    untracked(() => this.#state.set(nextState(this.#state(), event)));
  }

  /** Whether a load is owed and wanted now. `#startIfDue` also waits for optimistic writes. */
  #isDue(): boolean {
    const when = this.#state().owed?.when;
    if (!when || when === 'now') return !!when;
    return !this.route.isPaused() && (when === 'onRoute' || !this.#browser.isHidden());
  }

  #startIfDue(): void {
    if (this.#inner.isLoading() || !this.#isDue()) return;
    if (this.#state().owed?.when === 'inSight' && this.overlays()?.isWriting()) return;
    untracked(() => this.#start());
  }

  #start(): boolean {
    this.#wasLoaderCalled = false;
    this.lastEnd = undefined;
    return this.#inner.reload();
  }

  /** False without params, and after `clear()`. */
  #isInUse(): boolean {
    return this.#inner.isLoading() || (this.#inner.status() !== 'idle' && !this.last()?.isCleared);
  }

  /** Ends the running load, if any, and shows `loaded` in its place. */
  #settle(loaded: Loaded<T>): void {
    this.#previous = () => loaded;
    this.#noteEnd();
    this.#inner.set(loaded);
  }

  #noteEnd(): void {
    this.lastEnd = { time: Date.now(), moment: this.clock.now() };
  }

  /** Catches up with what Angular's resource does without calling `#load`. */
  #followAngular(): void {
    const last = untracked(this.last);
    if (last) {
      // Hydration or `set()` may have given the value before any load.
      this.#previous ??= () => last;
      this.live?.listenToAll({ isFromServer: last.status === 'resolved' });
    }
    if (this.#inner.status() === 'idle') {
      this.#previous = undefined;
      // Angular 21 lets a load run on when the params become undefined.
      untracked(() => this.#runner.stop('superseded'));
    }
  }

  async #load(context: ResourceLoaderParams<P>): Promise<Signal<{ value: Loaded<T> }>> {
    this.#dispatch({ type: 'began' });
    this.#wasLoaderCalled = true;
    const { loader, stream, keepPrevious } = this.#options;
    const { running, notBefore } = this.#state();
    const before = this.last();
    const began = this.clock.now();
    const abortsBefore = this.#aborts.mark;
    const isAbort = (error: unknown, promise?: AbortablePromise<unknown>): boolean =>
      this.#aborts.wasAborted(error, abortsBefore, promise);
    const wasOffline = this.#browser.isOffline();
    const live = this.live?.watchLoad(this.epoch());
    // To Angular, a load that failed or was aborted is one more that resolved.
    let { status } = context.previous;
    if (status === 'resolved' || status === 'local') status = this.#previous?.().status ?? status;

    let handle: AbortablePromise<unknown> | undefined;
    let loaded: () => Loaded<T>;
    let hasValue = false;
    let abort: { reason: unknown } | undefined;
    try {
      // The first load for its params needs no cause.
      const plan = { cause: before && running?.cause, notBefore, isReload: !!before?.kept, live };
      handle = this.#runner.run(stream ?? loader, { ...context, previous: { status } }, plan);
      const result = await handle;
      const end = withValue('resolved', result as T, began);
      loaded = stream ? fromStream<T>(result, began, isAbort) : () => end;
      hasValue = true;
    } catch (reason) {
      if (isAbort(reason, handle)) abort = { reason };
      const end = abort ? aborted(before) : failed(reason, before);
      loaded = () => end;
    }
    const result = computed(() => ({ value: loaded() }));
    // New params, `set()` or `abort()` took over, and Angular ignores this result.
    if (context.abortSignal.aborted) return result;

    // A stream goes on after its load, until it is stopped.
    if (!stream) this.#runner.finish();
    this.#noteEnd();
    this.worksOffline = hasValue && wasOffline;
    if (abort) this.#onInterruption(abort.reason);
    else this.#dispatch({ type: 'ended', valueAsOf: hasValue ? began : 0 });
    if (!abort && this.overlays()?.overlaps(began)) {
      // The answer may have the write in it, and the overlay would then show the change twice.
      loaded = () => aborted(before);
      this.afterMutation();
    } else {
      // After an abort, `keepPrevious` goes on showing the old value if another load is owed.
      if (!(abort && keepPrevious && this.#state().owed)) this.#previous = loaded;
      if (hasValue) live?.onValue();
    }
    return result;
  }

  #onInterruption(reason: unknown): void {
    const { owed } = this.#state();
    const kind = isAbortError(reason) && reason.kind;
    // A loader that returns the same aborted handle every time must not be run without end.
    const byNavigation = kind === 'navigation' && reason !== this.#lastAbortReason;
    this.#lastAbortReason = reason;
    // An abort such as a logout's calls off a `reload()` from before it, but not a later one.
    const keepsReload = kind === 'superseded' || !this.#aborts.has(reason, owed?.askedAt);
    this.#dispatch({ type: 'interrupted', byNavigation, keepsReload });
  }
}
