import {
  type BaseResourceOptions,
  computed,
  effect,
  inject,
  resource,
  type ResourceLoaderParams,
  type ResourceRef,
  type ResourceStreamingLoader,
  type Signal,
  signal,
  untracked,
} from '@angular/core';
import { AbortError, isAbortError, isTimeoutError } from 'ngx-request-aborter/core';
import {
  AppHost,
  Invalidations,
  isThenable,
  OwnerTree,
  type Stoppable,
} from 'ngx-request-aborter/private';
import { BrowserState } from './browser-state';
import { Live } from './live';
import { type DisplayOptions, LoadDisplay } from './load-display';
import { type LoadResult, type LoadStart, resultOf } from './load-result';
import { LoadSchedule } from './load-schedule';
import { aborted, failed, type Kept, type Loaded, PUT_OFF, unchanged, withValue } from './loaded';
import { LoaderRunner } from './loader-runner';
import { trackParams } from './track-params';

export interface LoadOptions<T, P> extends BaseResourceOptions<T, P>, DisplayOptions {
  loader?: (context: ResourceLoaderParams<P>) => PromiseLike<T>;
  stream?: ResourceStreamingLoader<T, P>;
  live?: boolean;
  active?: () => boolean;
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

/** What Angular's resource gets from a load. */
type ForAngular<T> = Signal<{ value: Loaded<T> }>;

/** What the end of a load must know of its beginning. */
interface Begun<T> extends Pick<LoadStart<T>, 'before' | 'began'> {
  readonly wasOffline: boolean;
  readonly live?: { onValue(): void };
}

/**
 * Runs the loads of one `requestResource`, one at a time. Angular's `resource()` calls for a load
 * whenever the params are new. Every other load is first owed in the schedule, as is one that the
 * schedule puts off.
 */
export class Loads<T, P = unknown> implements Stoppable {
  /** A new object for new params, and after `clear()`. */
  readonly epoch = computed((): object => {
    // Angular must be the first to ask for the params, as it gives them their context.
    this.#inner.status();
    return this.#epoch();
  });
  /** Whether there are params, and their load is over. */
  readonly isOver = computed(() => this.#isInUse() && !this.display.isLoading());
  readonly overlays = signal<OverlaidBy<T> | undefined>(undefined);
  readonly schedule: LoadSchedule;
  readonly display: LoadDisplay<T>;
  readonly live?: Live;
  /** Every `began`, `moment` and `notBefore` is on this clock. */
  readonly clock = inject(Invalidations);
  /** For polling: the end of the last load, until the next is started. */
  lastEnd?: { readonly time: number; readonly moment: number };
  /** Whether the last load got its value although the browser called itself offline. */
  worksOffline = false;

  readonly #inner: ResourceRef<Loaded<T> | undefined>;
  readonly #options: LoadOptions<T, P>;
  readonly #runner: LoaderRunner;
  readonly #tree = inject(OwnerTree);
  readonly #aborts = this.#tree.events.aborts;
  readonly #browser = inject(BrowserState);
  readonly #effect: { destroy(): void };
  readonly #clears = signal(0);
  readonly #epoch: Signal<object>;
  /** Angular calls `#load` from an effect, some time after it reports that it is loading. */
  #epochOfLoad?: object;
  #lastAbortReason: unknown;

  constructor(options: LoadOptions<T, P>) {
    this.#options = options;
    if (options.live && inject(AppHost).window) this.live = new Live(this);
    const { params, current, error } = trackParams(options.params);
    this.#epoch = computed(() => [current(), this.#clears()]);
    this.#inner = resource<Loaded<T>, P>({
      // Angular's other options, such as `debugName` and `id`, are passed on unchanged.
      ...options,
      params,
      defaultValue: undefined,
      equal: undefined,
      loader: undefined,
      // Angular 22 takes a signal as it is. Before that it is awaited, although the types say otherwise.
      stream: (context) => this.#load(context) as PromiseLike<ForAngular<T>>,
    });
    this.schedule = new LoadSchedule(this.epoch, options.active, () =>
      this.overlays()?.isWriting(),
    );
    this.display = new LoadDisplay(this.#inner, error, this.schedule, options);
    this.#runner = new LoaderRunner(this.schedule.route);
    this.#effect = effect(() => {
      // Not before: `stop` reads the params, and a component's inputs may not be set yet.
      this.#tree.loads.add(this);
      this.#followAngular();
      this.#startIfDue();
    });
  }

  /**
   * Loads now, or when it may. A live resource takes no answer from before `moment`. Returns false
   * if there are no params, or if a load that has yet to begin will do.
   */
  reload(cause = 'reload()', moment?: number): boolean {
    return untracked(() => {
      if (this.#options.live) this.requireFresh(moment);
      this.schedule.dispatch({ type: 'reloadAsked', cause, askedAt: this.#aborts.mark });
      if (this.#inner.isLoading()) return this.#hasBegun();
      return this.schedule.mayStart('now') ? this.#start() : !!this.#lastEnded();
    });
  }

  /** Loads again once nothing holds a load back. */
  outdate(cause: string): void {
    if (untracked(() => this.#isInUse())) this.schedule.dispatch({ type: 'outdated', cause });
  }

  /** Makes the coming loads ask the server, and take no answer from before `moment`. */
  requireFresh(moment = this.clock.now()): void {
    this.schedule.dispatch({ type: 'serverChanged', moment });
  }

  /** As `outdate`, and the load bypasses the cache. */
  afterMutation(): void {
    this.requireFresh();
    this.outdate('after a mutation');
  }

  /** @param began - The moment up to which `value` has the writes in it. */
  set(value: T, began = this.clock.now()): void {
    this.schedule.dispatch({ type: 'set' });
    untracked(() => this.#settle(withValue('local', value, began)));
  }

  /** Drops the value, and loads nothing until `reload()` or new params. */
  clear(): void {
    untracked(() => {
      this.abort();
      this.display.forget();
      this.#clears.update((count) => count + 1);
      const last = this.display.last();
      if (last) this.#settle({ status: 'idle', isCleared: true, abort: last.abort });
    });
  }

  /** Stops the running load, and calls off the one that is owed. */
  abort(reason: unknown = new AbortError('Aborted')): void {
    untracked(() => {
      const isUnderWay = this.#isRunning() || !!this.schedule.state.owed;
      const running = this.#runner.take();
      this.schedule.dispatch({ type: 'stopped' });
      if (isUnderWay && this.#inner.status() !== 'idle' && !this.#inner.error()) {
        const before = this.#lastEnded();
        this.#settle(isTimeoutError(reason) ? failed(reason, before) : aborted(reason, before));
      }
      // Last, since whoever hears of it may ask for a load or set a value.
      running?.stop(reason);
    });
  }

  /** One of the service's aborts. It reaches every resource, so it takes less than `abort()` does. */
  stop(reason: unknown, only?: 'reads'): void {
    untracked(() => {
      if (this.#runner.isSpared(only)) return;
      // Params that were set a moment ago are what the app wants next.
      const hasNewParams = this.#inner.status() === 'loading' && !this.#hasBegun();
      // A load that waits because its value is outdated, or for its route, is still needed.
      const isAsked = this.#isRunning() || this.schedule.state.owed?.when === 'now';
      if (isAsked && !hasNewParams) this.abort(reason);
      else this.#runner.stop(reason);
    });
  }

  destroy(): void {
    this.#runner.leave();
    this.#effect.destroy();
    this.#inner.destroy();
  }

  #startIfDue(): void {
    const { owed } = this.schedule.state;
    if (this.#inner.isLoading() || !owed || !this.schedule.mayStart(owed.when)) return;
    untracked(() => this.#start());
  }

  #start(): boolean {
    this.#epochOfLoad = this.lastEnd = undefined;
    return this.#inner.reload();
  }

  /** A `stream` runs on after its load, until it fails or is stopped. */
  #isRunning(): boolean {
    const last = this.display.last();
    const isStreaming = this.#runner.hasLoad && last?.status === 'resolved' && !last.abort;
    return this.#inner.isLoading() || isStreaming;
  }

  #hasBegun(): boolean {
    return this.#epochOfLoad === this.epoch();
  }

  /** False without params, and after `clear()`. */
  #isInUse(): boolean {
    const inner = this.#inner;
    return inner.isLoading() || (inner.status() !== 'idle' && !this.display.last()?.isCleared);
  }

  /** Nothing if no load for the current params has ended yet. */
  #lastEnded(): Loaded<T> | undefined {
    const last = this.display.last();
    return last === PUT_OFF ? undefined : last;
  }

  /** Ends the running load, if any, and shows `loaded` in its place. */
  #settle(loaded: Loaded<T>): void {
    this.display.remember(() => loaded);
    this.schedule.takeWaitedFor();
    this.#noteEnd();
    this.#inner.set(loaded);
  }

  #noteEnd(): void {
    this.lastEnd = { time: Date.now(), moment: this.clock.now() };
  }

  /** Catches up with what Angular's resource does without calling `#load`. */
  #followAngular(): void {
    const hasNoParams = this.#inner.status() === 'idle';
    const hasFailed = this.display.status() === 'error';
    untracked(() => {
      const last = this.#lastEnded();
      if (last) {
        // Hydration or `set()` may have given the value before any load.
        if (!this.display.previous) this.display.remember(() => last);
        this.live?.listenToAll({ isFromServer: last.status === 'resolved' });
      }
      if (!hasNoParams) return;
      if (!hasFailed) this.display.forget();
      // Angular 21 lets a load run on when the params become undefined.
      this.#runner.stop(new AbortError('Aborted', 'superseded'));
    });
  }

  /** It ends at once if it can, so that hydration finds the value that the server rendered. */
  #load(context: ResourceLoaderParams<P>): ForAngular<T> | PromiseLike<ForAngular<T>> {
    const { schedule, display } = this;
    const before = this.#lastEnded();
    this.#epochOfLoad = this.epoch();
    if (!schedule.mayStart('now')) {
      schedule.dispatch({ type: 'putOff' });
      return signal({ value: before ?? PUT_OFF });
    }

    schedule.dispatch({ type: 'began' });
    const { loader, stream } = this.#options;
    const { running, notBefore } = schedule.state;
    const began = this.clock.now();
    const wasOffline = this.#browser.isOffline();
    const live = this.live?.watchLoad(this.epoch());
    // To Angular, a load that failed, was aborted or was put off is one more that resolved.
    let { status } = context.previous;
    if (status === 'resolved' || status === 'local') {
      status = (display.previous ?? before)?.status ?? 'idle';
    }
    // The first load for its params needs no cause.
    const origin = { cause: before && running?.cause, waitedFor: schedule.takeWaitedFor() };
    const plan = { origin, notBefore, isReload: !!before?.kept, live };

    const result = resultOf<T>(
      () => this.#runner.run(stream ?? loader, { ...context, previous: { status } }, plan),
      { before, began, isStream: !!stream, aborts: this.#aborts },
    );
    const finish = (ended: LoadResult<T>): ForAngular<T> => {
      // If new params, `set()` or `abort()` took over, Angular ignores this result.
      const loaded = context.abortSignal.aborted
        ? ended.loaded
        : this.#end(ended, { before, began, wasOffline, live });
      return computed(() => ({ value: loaded() }));
    };
    return isThenable(result) ? result.then(finish) : finish(result);
  }

  /** Notes how a load has ended, and returns what to show. */
  #end(
    { loaded, hasValue = false, abort }: LoadResult<T>,
    { before, began, wasOffline, live }: Begun<T>,
  ): () => Loaded<T> {
    const { schedule } = this;
    const { stream, keepPrevious } = this.#options;
    // A stream goes on after its load, until it is stopped.
    if (!stream) this.#runner.finish();
    this.#noteEnd();
    this.worksOffline = hasValue && wasOffline;
    if (abort) this.#onInterruption(abort.reason);
    else schedule.dispatch({ type: 'ended', valueAsOf: hasValue ? began : 0 });
    if (!abort && this.overlays()?.overlaps(began)) {
      // The answer may have the write in it, and the overlay would then show the change twice.
      this.afterMutation();
      return () => unchanged(before);
    }
    // After an abort, `keepPrevious` goes on showing the old value if another load is owed.
    if (!(abort && keepPrevious && schedule.state.owed)) this.display.remember(loaded);
    if (hasValue) live?.onValue();
    return loaded;
  }

  #onInterruption(reason: unknown): void {
    const { owed } = this.schedule.state;
    const kind = isAbortError(reason) && reason.kind;
    // A loader that returns the same aborted handle every time must not be run without end.
    const byNavigation = kind === 'navigation' && reason !== this.#lastAbortReason;
    this.#lastAbortReason = reason;
    // An abort calls off a `reload()` from before it, but not a later one.
    const keepsReload = kind === 'superseded' || !this.#aborts.has(reason, owed?.askedAt);
    this.schedule.dispatch({ type: 'interrupted', byNavigation, keepsReload });
  }
}
