import { computed, type Resource, type ResourceStatus } from '@angular/core';
import type { LoadSchedule } from './load-schedule';
import { type Kept, type Loaded, PUT_OFF, toError } from './loaded';

export interface DisplayOptions {
  keepPrevious?: boolean | 'always';
  failOnAbort?: boolean;
}

/** What a `requestResource` shows, given how its last load ended and what it owes. */
export class LoadDisplay<T> {
  /** How the last load for the current params ended. */
  readonly last = computed(() => (this.#inner.hasValue() ? this.#inner.value() : undefined));
  readonly isLoading = computed(() => this.#progress().endsWith('loading'));
  readonly aborted = computed(() => !!this.last()?.abort && !this.isLoading());
  readonly status = computed(() => (this.#abortAsError() ? 'error' : this.#progress()));
  /** Angular's resource has an error of its own only if the `params` function threw. */
  readonly error = computed(
    () => this.#inner.error() ?? this.#paramsError() ?? this.#abortAsError() ?? this.last()?.error,
  );
  /** The value on the screen, before overlays. With `keepPrevious` it may belong to earlier params. */
  readonly shown = computed(
    () => this.last()?.kept ?? (this.#showsPrevious() ? this.#previous?.().kept : undefined),
  );

  /** A load that is due counts as running, so that the status does not flicker between two loads. */
  readonly #progress = computed((): ResourceStatus => {
    const own = this.#inner.status();
    const last = this.last()?.status;
    if (this.#paramsError()) return 'error';
    if (own === 'loading' || !last) return own;
    if (own !== 'reloading' && !this.#schedule.isDue()) return last;
    return last === 'idle' || last === 'loading' ? 'loading' : 'reloading';
  });
  readonly #abortAsError = computed(() =>
    this.#options.failOnAbort && this.aborted() ? toError(this.last()?.abort?.reason) : undefined,
  );
  readonly #inner: Resource<Loaded<T> | undefined>;
  readonly #paramsError: () => Error | undefined;
  readonly #schedule: LoadSchedule;
  readonly #options: DisplayOptions;
  /** As `last`, but it outlives its params. */
  #previous?: () => Loaded<T>;

  constructor(
    inner: Resource<Loaded<T> | undefined>,
    paramsError: () => Error | undefined,
    schedule: LoadSchedule,
    options: DisplayOptions,
  ) {
    this.#inner = inner;
    this.#paramsError = paramsError;
    this.#schedule = schedule;
    this.#options = options;
  }

  /** As `last`, but nothing if the only load for these params was put off. */
  ended(): Loaded<T> | undefined {
    return this.last() === PUT_OFF ? undefined : this.last();
  }

  /** How the last load of any params ended. */
  get previous(): Loaded<T> | undefined {
    return this.#previous?.();
  }

  /** Call it before `loaded` becomes `last`. */
  remember(loaded: () => Loaded<T>): void {
    const old: Kept<T> | undefined =
      this.#options.keepPrevious === 'always' ? this.previous?.kept : undefined;
    this.#previous = () => ({ ...loaded(), kept: loaded().kept ?? old });
  }

  forget(): void {
    this.#previous = undefined;
  }

  #showsPrevious(): boolean {
    const { keepPrevious } = this.#options;
    if (keepPrevious !== 'always') return !!keepPrevious && this.isLoading();
    const hasNoParams = this.#progress() === 'idle' && !this.last();
    return !hasNoParams;
  }
}
