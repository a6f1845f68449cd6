import {
  computed,
  effect,
  inject,
  resource,
  type ResourceRef,
  signal,
  type Signal,
  untracked,
} from '@angular/core';
import { AbortError, isTimeoutError } from 'ngx-request-aborter/core';
import { AppHost, Invalidations, OwnerTree, type Stoppable } from 'ngx-request-aborter/private';
import { Live } from './live';
import { type ForAngular, LoadCycle } from './load-cycle';
import { LoadDisplay } from './load-display';
import type { LoadOptions, OverlaidBy } from './load-options';
import { LoadSchedule } from './load-schedule';
import { aborted, failed, type Loaded, withValue } from './loaded';
import { LoaderRunner } from './loader-runner';
import { trackParams } from './track-params';

/**
 * Asks for the loads of one `requestResource`, and stops them. They run one at a time. Angular's
 * `resource()` calls for a load whenever the params are new. Every other load is first owed in the
 * schedule, as is one that the schedule puts off.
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
  readonly cycle: LoadCycle<T, P>;
  readonly live?: Live;
  /** Every `began`, `moment` and `notBefore` is on this clock. */
  readonly clock = inject(Invalidations);

  readonly #inner: ResourceRef<Loaded<T> | undefined>;
  readonly #options: LoadOptions<T, P>;
  readonly #runner: LoaderRunner;
  readonly #tree = inject(OwnerTree);
  readonly #effect: { destroy(): void };
  readonly #clears = signal(0);
  readonly #epoch: Signal<object>;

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
      stream: (context) => this.cycle.begin(context) as PromiseLike<ForAngular<T>>,
    });
    this.schedule = new LoadSchedule(this.epoch, options.active, () =>
      this.overlays()?.isWriting(),
    );
    this.display = new LoadDisplay(this.#inner, error, this.schedule, options);
    this.#runner = new LoaderRunner(this.schedule.route);
    this.cycle = new LoadCycle(this, this.#runner, options);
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
      this.schedule.dispatch({
        type: 'reloadAsked',
        cause,
        askedAt: this.#tree.events.aborts.mark,
      });
      if (this.#inner.isLoading()) return this.cycle.hasBegun;
      return this.schedule.mayStart('now') ? this.#start() : !!this.display.ended();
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
        const before = this.display.ended();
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
      const hasNewParams = this.#inner.status() === 'loading' && !this.cycle.hasBegun;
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
    this.cycle.expectLoad();
    return this.#inner.reload();
  }

  /** A `stream` runs on after its load, until it fails or is stopped. */
  #isRunning(): boolean {
    const last = this.display.last();
    const isStreaming = this.#runner.hasLoad && last?.status === 'resolved' && !last.abort;
    return this.#inner.isLoading() || isStreaming;
  }

  /** False without params, and after `clear()`. */
  #isInUse(): boolean {
    const inner = this.#inner;
    return inner.isLoading() || (inner.status() !== 'idle' && !this.display.last()?.isCleared);
  }

  /** Ends the running load, if any, and shows `loaded` in its place. */
  #settle(loaded: Loaded<T>): void {
    this.display.remember(() => loaded);
    this.schedule.takeWaitedFor();
    this.cycle.noteEnd();
    this.#inner.set(loaded);
  }

  /** Catches up with what Angular's resource does without calling for a load. */
  #followAngular(): void {
    const hasNoParams = this.#inner.status() === 'idle';
    const hasFailed = this.display.status() === 'error';
    untracked(() => {
      const last = this.display.ended();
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
}
