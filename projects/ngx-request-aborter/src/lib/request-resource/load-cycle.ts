import { computed, inject, type ResourceLoaderParams, type Signal, signal } from '@angular/core';
import { isAbortError } from 'ngx-request-aborter/core';
import { type Invalidations, isThenable, OwnerTree } from 'ngx-request-aborter/private';
import { BrowserState } from './browser-state';
import type { Live } from './live';
import type { LoadDisplay } from './load-display';
import type { LoadOptions, OverlaidBy } from './load-options';
import { type LoadResult, type LoadStart, resultOf } from './load-result';
import type { LoadSchedule } from './load-schedule';
import { type Loaded, PUT_OFF, unchanged } from './loaded';
import type { LoaderRunner } from './loader-runner';

/** What Angular's resource gets from a load. */
export type ForAngular<T> = Signal<{ value: Loaded<T> }>;

/** What the end of a load must know of its beginning. */
interface Begun<T> extends Pick<LoadStart<T>, 'before' | 'began'> {
  readonly wasOffline: boolean;
  readonly live?: { onValue(): void };
}

/** What a load needs of its resource's `Loads`. */
interface Surroundings<T> {
  readonly epoch: Signal<object>;
  readonly schedule: LoadSchedule;
  readonly display: LoadDisplay<T>;
  readonly overlays: Signal<OverlaidBy<T> | undefined>;
  readonly clock: Invalidations;
  readonly live?: Live;
  afterMutation(): void;
}

/** Takes each load that Angular calls for from its beginning to its end, or puts it off. */
export class LoadCycle<T, P> {
  /** For polling: the end of the last load, until the next is started. */
  lastEnd?: { readonly time: number; readonly moment: number };
  /** Whether the last load got its value although the browser called itself offline. */
  worksOffline = false;

  readonly #loads: Surroundings<T>;
  readonly #runner: LoaderRunner;
  readonly #options: LoadOptions<T, P>;
  readonly #aborts = inject(OwnerTree).events.aborts;
  readonly #browser = inject(BrowserState);
  #epochOfLoad?: object;
  #lastAbortReason: unknown;

  constructor(loads: Surroundings<T>, runner: LoaderRunner, options: LoadOptions<T, P>) {
    this.#loads = loads;
    this.#runner = runner;
    this.#options = options;
  }

  /** Angular calls for a load from an effect, some time after it reports that it is loading. */
  get hasBegun(): boolean {
    return this.#epochOfLoad === this.#loads.epoch();
  }

  /** Angular has been asked to load again. */
  expectLoad(): void {
    this.#epochOfLoad = this.lastEnd = undefined;
  }

  noteEnd(): void {
    this.lastEnd = { time: Date.now(), moment: this.#loads.clock.now() };
  }

  /** It ends at once if it can, so that hydration finds the value that the server rendered. */
  begin(context: ResourceLoaderParams<P>): ForAngular<T> | PromiseLike<ForAngular<T>> {
    const { schedule, display, epoch, clock } = this.#loads;
    const before = display.ended();
    this.#epochOfLoad = epoch();
    if (!schedule.mayStart('now')) {
      schedule.dispatch({ type: 'putOff' });
      return signal({ value: before ?? PUT_OFF });
    }

    schedule.dispatch({ type: 'began' });
    const { loader, stream } = this.#options;
    const { running, notBefore } = schedule.state;
    const began = clock.now();
    const wasOffline = this.#browser.isOffline();
    const live = this.#loads.live?.watchLoad(epoch());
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
    const { schedule, display, overlays } = this.#loads;
    const { stream, keepPrevious } = this.#options;
    // A stream goes on after its load, until it is stopped.
    if (!stream) this.#runner.finish();
    this.noteEnd();
    this.worksOffline = hasValue && wasOffline;
    if (abort) this.#onInterruption(abort.reason);
    else schedule.dispatch({ type: 'ended', valueAsOf: hasValue ? began : 0 });
    if (!abort && overlays()?.overlaps(began)) {
      // The answer may have the write in it, and the overlay would then show the change twice.
      this.#loads.afterMutation();
      return () => unchanged(before);
    }
    // After an abort, `keepPrevious` goes on showing the old value if another load is owed.
    if (!(abort && keepPrevious && schedule.state.owed)) display.remember(loaded);
    if (hasValue) live?.onValue();
    return loaded;
  }

  #onInterruption(reason: unknown): void {
    const { schedule } = this.#loads;
    const { owed } = schedule.state;
    const kind = isAbortError(reason) && reason.kind;
    // A loader that returns the same aborted handle every time must not be run without end.
    const byNavigation = kind === 'navigation' && reason !== this.#lastAbortReason;
    this.#lastAbortReason = reason;
    // An abort calls off a `reload()` from before it, but not a later one.
    const keepsReload = kind === 'superseded' || !this.#aborts.has(reason, owed?.askedAt);
    schedule.dispatch({ type: 'interrupted', byNavigation, keepsReload });
  }
}
