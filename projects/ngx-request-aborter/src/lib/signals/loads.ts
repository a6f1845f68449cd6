import {
  type BaseResourceOptions,
  computed,
  DestroyRef,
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
import { AbortablePromise, AbortError, isAbortError } from 'ngx-request-aborter/core';
import { AbortReasons } from '../events/abort-reasons';
import { OwnerTree } from '../owners/owner-tree';
import { BrowserState } from './browser-state';
import { fromStream } from './from-stream';
import { aborted, failed, type Loaded, succeeded } from './loaded';
import { LoaderCalls } from './loader-calls';
import { ResourceRoute } from './resource-route';

export interface LoadOptions<T, P> extends BaseResourceOptions<T, P> {
  loader?: (context: ResourceLoaderParams<P>) => PromiseLike<T>;
  stream?: ResourceStreamingLoader<T, P>;
}

/** Runs the loads of one `requestResource`, one at a time, on Angular's `resource()`. */
export class Loads<T, P = unknown> {
  /** How the last load for the current params ended. */
  readonly last = computed(() => (this.#inner.hasValue() ? this.#inner.value() : undefined));
  readonly status = computed((): ResourceStatus => {
    const own = this.#inner.status();
    const last = this.last()?.status;
    if (own === 'loading' || !last) return own;
    if (own !== 'reloading' && this.#due() !== 'reload') return last;
    return last === 'idle' ? 'loading' : 'reloading';
  });
  /** Angular's own is that of a `params` function that threw. */
  readonly error = computed(() => this.#inner.error() ?? this.last()?.error);
  readonly isLoading = computed(() => this.status().endsWith('loading'));
  /** Whether there are params, and their load is over. */
  readonly isOver = computed(() => this.#inner.status() !== 'idle' && !this.isLoading());
  readonly route: ResourceRoute;
  /** When the last load ended, as `Date.now()` gives it, until the next is asked for. */
  endedAt?: number;
  /** Whether it got its value although the browser called itself offline. */
  worksOffline = false;

  readonly #inner: ResourceRef<Loaded<T> | undefined>;
  readonly #options: LoadOptions<T, P>;
  readonly #tree;
  readonly #owner: DestroyRef;
  readonly #reasons: AbortReasons;
  readonly #calls: LoaderCalls;
  readonly #browser: BrowserState;
  readonly #follower: EffectRef;
  /** Why another load must follow: one was asked for in mid-load, or a navigation cut one short. */
  readonly #due = signal<'reload' | 'resume' | undefined>(undefined);
  /** The count of aborts when it was asked for. */
  #askedAt = 0;
  #hasBegun = false;
  #running?: AbortController;
  #lastReason: unknown;
  /** As `last`, but it outlives its params. */
  #previous?: () => Loaded<T>;

  constructor(options: LoadOptions<T, P>, injector: Injector) {
    this.#options = options;
    this.#tree = injector.get(OwnerTree);
    this.#owner = injector.get(DestroyRef);
    this.#reasons = injector.get(AbortReasons);
    this.#calls = injector.get(LoaderCalls);
    this.#browser = injector.get(BrowserState);
    this.route = new ResourceRoute(injector);
    this.#inner = resource<Loaded<T>, P>({
      // What else this version of Angular takes, such as `debugName` and `id`, is its business.
      ...options,
      injector,
      defaultValue: undefined,
      equal: undefined,
      loader: undefined,
      stream: (context) => this.#load(context),
    });
    this.#follower = effect(() => this.#follow(), { injector });
  }

  /** A running load may have been answered before the reason to reload, so another follows it. */
  reload(): boolean {
    return untracked(() => {
      if (!this.#inner.isLoading()) return this.#start();
      if (this.#hasBegun) {
        this.#askedAt = this.#reasons.count;
        this.#due.set('reload');
      }
      return this.#hasBegun;
    });
  }

  set(value: T): void {
    this.#settle({ status: 'local', kept: { value } });
  }

  abort(): void {
    untracked(() => {
      this.#stop('manual');
      if (this.#inner.isLoading()) this.#settle(aborted(this.last()));
      else this.#due.set(undefined);
    });
  }

  destroy(): void {
    this.#stop('destroyed');
    this.#follower.destroy();
    this.#inner.destroy();
  }

  #start(): boolean {
    this.#hasBegun = false;
    this.endedAt = undefined;
    this.#due.set(undefined);
    return this.#inner.reload();
  }

  #stop(kind: AbortError['kind']): void {
    // If a navigation is the cause, that is the reason the handle should get.
    this.#tree.pages?.sync();
    this.#running?.abort(new AbortError('Aborted', kind));
  }

  #settle(loaded: Loaded<T>): void {
    this.#due.set(undefined);
    this.#previous = () => loaded;
    this.endedAt = Date.now();
    this.#inner.set(loaded);
  }

  #follow(): void {
    const due = this.#due();
    // Angular 21 lets a load run on when the params become undefined.
    if (this.#inner.status() === 'idle') untracked(() => this.#stop('superseded'));
    if (!due || this.#inner.isLoading() || (due === 'resume' && this.route.isResting())) return;
    untracked(() => this.#start());
  }

  async #load(context: ResourceLoaderParams<P>): Promise<Signal<{ value: Loaded<T> }>> {
    const { loader, stream } = this.#options;
    const before = this.last();
    const since = this.#reasons.count;
    const wasOffline = this.#browser.isOffline();
    const isCurrent = (): boolean => !context.abortSignal.aborted;
    let handle: AbortablePromise<unknown> | undefined;
    let loaded: () => Loaded<T>;
    let worksOffline = false;
    try {
      const result = await (handle = this.#begin(stream ?? loader, context));
      loaded = stream
        ? fromStream<T>(result, (error) => this.#reasons.has(error, since))
        : () => succeeded(result as T);
      worksOffline = wasOffline;
    } catch (error) {
      const isAbort = handle?.ɵaborted || this.#reasons.has(error, since);
      const end = isAbort ? aborted(before) : failed(error, before);
      loaded = () => end;
      if (isAbort && isCurrent()) this.#hearAbort(error);
    }
    if (isCurrent()) {
      // A stream goes on after its load, until it is stopped.
      if (!stream) this.#running = undefined;
      this.#previous = loaded;
      this.endedAt = Date.now();
      this.worksOffline = worksOffline;
    }
    return computed(() => ({ value: loaded() }));
  }

  #begin(
    loader: ((context: ResourceLoaderParams<P>) => unknown) | undefined,
    context: ResourceLoaderParams<P>,
  ): AbortablePromise<unknown> {
    const controller = (this.#running = new AbortController());
    const abortSignal = controller.signal;
    context.abortSignal.addEventListener('abort', () => {
      if (this.#running !== controller) return;
      this.#stop(this.#owner.destroyed ? 'destroyed' : 'superseded');
    });
    this.#hasBegun = true;
    this.#due.set(undefined);

    // To Angular, a load that failed or was aborted is one more that resolved.
    let { status } = context.previous;
    if (status === 'resolved' || status === 'local') status = this.#previous?.().status ?? status;
    const result = this.#calls.watch(
      () => this.route.run(() => loader?.({ ...context, abortSignal, previous: { status } })),
      abortSignal,
      (call) => this.route.onCall(call),
    );
    return AbortablePromise.from(result, abortSignal);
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
