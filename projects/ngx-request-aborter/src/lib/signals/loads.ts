import {
  type BaseResourceOptions,
  computed,
  effect,
  type EffectRef,
  type Injector,
  resource,
  type ResourceLoaderParams,
  type ResourceRef,
  type ResourceStatus,
  type ResourceStreamingLoader,
  type Signal,
  signal,
  untracked,
} from '@angular/core';
import { type AbortablePromise, isAbortError } from 'ngx-request-aborter/core';
import { AbortReasons } from '../events/abort-reasons';
import { BrowserState } from './browser-state';
import { Freshness } from './freshness';
import { fromStream } from './from-stream';
import { aborted, failed, type Kept, type Loaded, succeeded } from './loaded';
import type { LoadListener } from './loader-calls';
import { LoaderRunner } from './loader-runner';
import { trackParams } from './track-params';
import { ResourceRoute } from './resource-route';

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
  /** Whether a load from that moment until now may or may not have seen a write. */
  overlaps(began: number): boolean;
  /** The value with the changes that it lacks. Reactive. */
  over(value: T, kept?: Kept<T>): T;
}

export const AFTER_A_MUTATION = 'after a mutation';

/** Decides when one `requestResource` loads, one load at a time, and what each leaves on the screen. */
export class Loads<T, P = unknown> {
  /** How the last load for the current params ended. */
  readonly last = computed(() => (this.#inner.hasValue() ? this.#inner.value() : undefined));
  readonly status = computed((): ResourceStatus => {
    const own = this.#inner.status();
    const last = this.last()?.status;
    if (own === 'loading' || !last) return own;
    if (own !== 'reloading' && this.#due() !== 'reload' && !this.#catchesUp()) return last;
    return last === 'idle' ? 'loading' : 'reloading';
  });
  /** Angular's own is that of a `params` function that threw. */
  readonly error = computed(() => this.#inner.error() ?? this.last()?.error);
  readonly isLoading = computed(() => this.status().endsWith('loading'));
  /** Whether there are params, and their load is over. */
  readonly isOver = computed(() => this.#isInUse() && !this.isLoading());
  /** The value on the screen, before overlays. With `keepPrevious` it may be other params'. */
  readonly shown = computed(
    () =>
      this.last()?.kept ??
      (this.#options.keepPrevious && this.isLoading() ? this.#previous?.().kept : undefined),
  );
  /** A new object for new params, and after `clear()`. */
  readonly subject = computed((): object => {
    // Angular must be the first to ask for the params, as it gives them their context.
    this.#inner.status();
    return this.#subject();
  });
  readonly overlays = signal<OverlaidBy<T> | undefined>(undefined);
  readonly freshness: Freshness;
  /** Set by a live resource, to follow each load. */
  onLoad?: (cause: string | undefined) => LoadListener & { onValue(): void };
  readonly route: ResourceRoute;
  /** When the last load ended, as `Date.now()` gives it, until the next is asked for. */
  endedAt?: number;
  /** Whether it got its value although the browser called itself offline. */
  worksOffline = false;

  readonly #inner: ResourceRef<Loaded<T> | undefined>;
  readonly #options: LoadOptions<T, P>;
  readonly #runner: LoaderRunner;
  readonly #reasons: AbortReasons;
  readonly #browser: BrowserState;
  readonly #follower: EffectRef;
  /** Why another load must follow: one was asked for in mid-load, or a navigation cut one short. */
  readonly #due = signal<'reload' | 'resume' | undefined>(undefined);
  /** Why the value is out of date. Unlike `reload()`, this waits for somebody to look. */
  readonly #outdatedBy = signal<string | undefined>(undefined);
  readonly #catchesUp = computed(
    () => !!this.#outdatedBy() && !this.#browser.isHidden() && !this.route.isResting(),
  );
  readonly #clears = signal(0);
  readonly #subject: Signal<object>;
  /** What `#outdatedBy` said when the running load took that on. */
  #catchingUpWith?: string;
  /** Why the next load is asked for, in words. */
  #cause?: string;
  /** The count of aborts when it was asked for. */
  #askedAt = 0;
  #hasBegun = false;
  #lastReason: unknown;
  /** As `last`, but it outlives its params. */
  #previous?: () => Loaded<T>;

  constructor(options: LoadOptions<T, P>, injector: Injector) {
    this.#options = options;
    this.#reasons = injector.get(AbortReasons);
    this.#browser = injector.get(BrowserState);
    this.route = new ResourceRoute(injector);
    this.freshness = new Freshness(injector, this.subject);
    this.#runner = new LoaderRunner(injector, this.route, this.freshness);
    const { params, current } = trackParams(options.params);
    this.#subject = computed(() => [current(), this.#clears()]);
    this.#inner = resource<Loaded<T>, P>({
      // What else this version of Angular takes, such as `debugName` and `id`, is its business.
      ...options,
      params,
      injector,
      defaultValue: undefined,
      equal: undefined,
      loader: undefined,
      stream: (context) => this.#load(context),
    });
    this.#follower = effect(() => this.#follow(), { injector });
  }

  /** A running load may have been answered before the reason to reload, so another follows it. */
  reload(cause = 'reload()'): boolean {
    return untracked(() => {
      this.#cause = cause;
      if (this.#options.live) this.freshness.demand(cause === 'poll');
      if (!this.#inner.isLoading()) return this.#start();
      if (this.#hasBegun) {
        this.#askedAt = this.#reasons.count;
        this.#due.set('reload');
      }
      return this.#hasBegun;
    });
  }

  /** Loads again once somebody looks. With `pastCache`, no answer from before now will do. */
  outdate(cause: string, pastCache = false): void {
    untracked(() => {
      if (!this.#isInUse()) return;
      if (pastCache) this.freshness.demand();
      this.#outdatedBy.set(cause);
    });
  }

  /** @param began - The moment up to which `value` has the writes in it. */
  set(value: T, began = this.freshness.now()): void {
    const owed = this.#catchingUpWith;
    this.#settle(this.freshness.stamp({ status: 'local', kept: { value } }, began));
    if (owed) this.outdate(owed);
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
      this.#outdatedBy.set((this.#catchingUpWith = undefined));
      if (this.#inner.isLoading()) this.#settle(aborted(this.last()));
      else this.#due.set(undefined);
    });
  }

  destroy(): void {
    this.#runner.stop('destroyed');
    this.#follower.destroy();
    this.#inner.destroy();
  }

  #isInUse(): boolean {
    return this.#inner.isLoading() || (this.#inner.status() !== 'idle' && !this.last()?.isCleared);
  }

  #start(): boolean {
    this.#hasBegun = false;
    this.endedAt = undefined;
    this.#takeOnWhatIsDue();
    return this.#inner.reload();
  }

  /** A load that has yet to begin meets every reason to load so far. */
  #takeOnWhatIsDue(): void {
    this.#catchingUpWith = this.#outdatedBy() ?? this.#catchingUpWith;
    this.#outdatedBy.set(undefined);
    this.#due.set(undefined);
  }

  #settle(loaded: Loaded<T>): void {
    this.#due.set(undefined);
    this.#cause = this.#catchingUpWith = undefined;
    this.#previous = () => loaded;
    this.endedAt = Date.now();
    this.#inner.set(loaded);
  }

  #follow(): void {
    const due = this.#due();
    const last = untracked(this.last);
    // Hydration gives a value with no load.
    if (last) this.#previous ??= () => last;
    if (this.#inner.status() === 'idle') {
      this.#previous = undefined;
      // Angular 21 lets a load run on when the params become undefined.
      untracked(() => this.#runner.stop('superseded'));
    }
    if (this.#inner.isLoading()) return;
    const isDue = due === 'reload' || (due && !this.route.isResting());
    if (isDue || (this.#catchesUp() && !this.overlays()?.isWriting())) {
      untracked(() => this.#start());
    }
  }

  async #load(context: ResourceLoaderParams<P>): Promise<Signal<{ value: Loaded<T> }>> {
    const { loader, stream } = this.#options;
    const before = this.last();
    const since = this.#reasons.count;
    const wasOffline = this.#browser.isOffline();
    const isCurrent = (): boolean => !context.abortSignal.aborted;
    let handle: AbortablePromise<unknown> | undefined;
    let loaded: () => Loaded<T>;
    let hasValue = false;
    let isAbort = false;
    const began = this.freshness.now();
    const cause = this.#findCause();
    const live = this.onLoad?.(cause);
    // To Angular, a load that failed or was aborted is one more that resolved.
    let { status } = context.previous;
    if (status === 'resolved' || status === 'local') status = this.#previous?.().status ?? status;
    this.#hasBegun = true;
    try {
      handle = this.#runner.run(
        stream ?? loader,
        { ...context, previous: { status } },
        cause,
        live,
      );
      const result = await handle;
      const end = succeeded(result as T);
      const read = stream
        ? fromStream<T>(result, (error) => this.#reasons.has(error, since))
        : () => end;
      loaded = () => this.freshness.stamp(read(), began);
      hasValue = true;
    } catch (error) {
      isAbort = handle?.ɵaborted || this.#reasons.has(error, since);
      const end = isAbort ? aborted(before) : failed(error, before);
      loaded = () => end;
      if (isAbort && isCurrent()) this.#hearAbort(error);
    }
    if (isCurrent()) {
      // A stream goes on after its load, until it is stopped.
      if (!stream) this.#runner.finish();
      this.endedAt = Date.now();
      this.worksOffline = hasValue && wasOffline;
      if (!isAbort) this.#catchingUpWith = undefined;
      if (!isAbort && this.overlays()?.overlaps(began)) {
        // Under the overlay, it might show the change twice.
        loaded = () => aborted(before);
        this.outdate(AFTER_A_MUTATION, true);
      } else {
        // An abort that another load follows does not end the wait for the new value.
        if (!(isAbort && this.#due() && this.#options.keepPrevious)) this.#previous = loaded;
        this.freshness.onEnd(began, hasValue);
        if (hasValue) live?.onValue();
      }
    }
    return computed(() => ({ value: loaded() }));
  }

  /** Why the load that begins is made. The first for its params needs no reason. */
  #findCause(): string | undefined {
    const asked = this.#cause;
    this.#cause = undefined;
    this.#takeOnWhatIsDue();
    return this.last() ? (asked ?? this.#catchingUpWith) : (this.#catchingUpWith = undefined);
  }

  #hearAbort(reason: unknown): void {
    const kind = isAbortError(reason) && reason.kind;
    // The same reason again means a handle or a signal that the loader keeps: it stays dead.
    const isCutShort = kind === 'navigation' && reason !== this.#lastReason;
    this.#lastReason = reason;
    // An abort such as a logout's also ends the reload that was waiting, but not a later one.
    const staysDue = kind === 'superseded' || !this.#reasons.has(reason, this.#askedAt);
    this.#due.update((due) => (due && staysDue ? due : isCutShort ? 'resume' : undefined));
  }
}
