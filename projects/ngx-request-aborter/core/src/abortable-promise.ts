import { AbortError, isAbortError } from './abort-error';
import { isAbortable } from './abortable';
import { isTimeoutError } from './timeout-error';

/**
 * Starts the work of an `AbortablePromise`. `signal` fires when the promise is aborted.
 *
 * A signal costs far more than a promise, so an executor whose `length` is 1 or 2 gets none. If
 * yours reads it through rest or default parameters, use `newWithSignal`.
 */
export type AbortableExecutor<T> = (
  resolve: (value: T | PromiseLike<T>) => void,
  reject: (reason?: unknown) => void,
  signal: AbortSignal,
) => void;

type Outcome = 'done' | 'error' | 'abort';
type Watcher = (outcome: Outcome, result: unknown) => void;
type Callback = (result: unknown) => unknown;
/** Whatever `Promise` calls a reason, so that a handler written for one fits the other. */
type Reason = PromiseRejectedResult['reason'];
type Inputs = readonly unknown[] | [];
type Values<T> = { -readonly [K in keyof T]: Awaited<T[K]> };
type Results<T> = { -readonly [K in keyof T]: PromiseSettledResult<Awaited<T[K]>> };

/** The executor of promises that are settled from inside this class. */
const NO_WORK = (): void => undefined;

/** If a private member names its own class, TypeScript emits that so that no bundler can drop it. */
const isOurs = (value: unknown): value is AbortablePromise<unknown> =>
  value instanceof AbortablePromise;

/**
 * A promise with `abort()`. What `then`, `catch` and `finally` return is abortable too, and an
 * abort is never reported as an unhandled rejection.
 *
 * A race that is won, or an `all` that fails, aborts nothing. Any other rejection than an abort, a
 * timeout too, is reported as usual.
 *
 * @example
 * ```ts
 * const text = new AbortablePromise<Response>((resolve, reject, signal) => {
 *   fetch('/report', { signal }).then(resolve, reject);
 * }).then((response) => response.text());
 * text.abort();
 * ```
 */
export class AbortablePromise<T> extends Promise<T> {
  /** `then` builds the derived promise itself, so the one that `super.then` makes can be plain. */
  static override get [Symbol.species](): PromiseConstructor {
    return Promise;
  }

  readonly #fulfil: (value: unknown) => void;
  readonly #fail: (reason: unknown) => void;
  #outcome?: Outcome;
  #result: unknown;
  #watchers?: Watcher[];
  /** What this waits for: the source of a `then`, what it was resolved with, or a list of inputs. */
  #step?: unknown;
  /** Set on a promise made by `then`: it has yet to hear from its source, or it has heard. */
  #link?: 'waiting' | 'called';
  /** The abort that reached this promise. It is boxed because any value can be a reason. */
  #cause?: { reason: unknown };

  /**
   * @param executor - Starts the work. It is not run if `signal` is already aborted.
   * @param signal - Aborts the promise when it fires.
   */
  constructor(executor: AbortableExecutor<T>, signal?: AbortSignal) {
    let fulfil!: (value: T) => void;
    let fail!: (reason: unknown) => void;
    super((resolve, reject) => {
      fulfil = resolve;
      fail = reject;
    });
    this.#fulfil = fulfil as (value: unknown) => void;
    this.#fail = fail;
    if (executor === NO_WORK) return;
    if (typeof executor !== 'function') throw new TypeError('The executor must be a function.');
    if (signal && this.listen(signal).#outcome) return;

    // A controller costs fifty promises, so an executor that names no signal gets none.
    let controller: AbortController | undefined;
    const { length } = executor;
    if (length !== 1 && length !== 2) {
      controller = new AbortController();
      this.ɵwatch((outcome, reason) => outcome === 'abort' && controller?.abort(reason));
    }
    this.#run(executor as AbortableExecutor<unknown>, controller?.signal);
  }

  /**
   * Rejects with `reason`, or with an `AbortError`. On a derived promise it aborts the step that
   * is running, and the rejection flows down the chain. Does nothing once settled.
   */
  abort(reason?: unknown): void {
    if (this.#outcome) return;
    if (reason === undefined) reason = new AbortError();

    const running = this.#runningStep();
    if (running !== this) return running.abort(reason);

    const step = this.#step;
    if (this.#link === 'waiting' && (step as AbortablePromise<unknown>).#outcome) {
      // The source has settled and its callback is due: `#react` gives it the abort instead.
      this.#cause ??= { reason };
      return;
    }
    this.#cause = { reason };
    this.#settle('abort', reason);
    if (isAbortable(step)) step.abort(reason);
  }

  /**
   * Aborts this promise with the signal's reason when `signal` fires. It never fires that signal,
   * and stops listening when it settles.
   */
  listen(signal: AbortSignal | undefined): this {
    if (signal?.aborted) this.abort(signal.reason);
    else if (signal && !this.#outcome) {
      const abort = (): void => this.abort(signal.reason);
      signal.addEventListener('abort', abort);
      this.ɵwatch(() => signal.removeEventListener('abort', abort));
    }
    return this;
  }

  /** As on `Promise`; the result is abortable. */
  override then<A = T, B = never>(
    onFulfilled?: ((value: T) => A | PromiseLike<A>) | null,
    onRejected?: ((reason: Reason) => B | PromiseLike<B>) | null,
  ): AbortablePromise<A | B> {
    const derived = new AbortablePromise<A | B>(NO_WORK);
    derived.#step = this;
    derived.#link = 'waiting';
    const react = (): void => derived.#react(this, onFulfilled, onRejected);
    // Engines run `then` much faster on a plain promise, and a fulfilled one needs no handler.
    if (this.#outcome === 'done') void Promise.resolve().then(react);
    else super.then(react, react);
    return derived;
  }

  /** As on `Promise`; the result is abortable. */
  override catch<B = never>(
    onRejected?: ((reason: Reason) => B | PromiseLike<B>) | null,
  ): AbortablePromise<T | B> {
    return this.then(undefined, onRejected);
  }

  /** As on `Promise`; the result is abortable. */
  override finally(onFinally?: (() => unknown) | null): AbortablePromise<T> {
    if (typeof onFinally !== 'function') return this.then();
    const after = (pass: () => T) => AbortablePromise.from(onFinally()).then(pass);
    return this.then(
      (value) => after(() => value),
      (reason) =>
        after(() => {
          throw reason;
        }),
    );
  }

  /** Not public API. Whether this was rejected by an abort, its own or one that flowed down. */
  get ɵaborted(): boolean {
    return !!this.#outcome && !!this.#cause;
  }

  /**
   * Not public API. Calls `watcher` at the moment of settling, without counting as a handler.
   * Returns false, and never calls it, if that moment has passed.
   */
  ɵwatch(watcher: (outcome: 'done' | 'error' | 'abort', result: unknown) => void): boolean {
    if (!this.#outcome) (this.#watchers ??= []).push(watcher);
    return !this.#outcome;
  }

  /** Not public API. Its value, if it has one already. */
  get ɵfulfilled(): { readonly value: T } | undefined {
    return this.#outcome === 'done' ? { value: this.#result as T } : undefined;
  }

  /** Not public API. This promise and all that it waits for, which is what `abort()` can reach. */
  get ɵsteps(): Set<unknown> {
    const steps = new Set<unknown>([this]);
    for (const step of steps) {
      if (isOurs(step)) for (const next of [step.#step].flat()) steps.add(next);
    }
    return steps;
  }

  /** Runs an executor or a foreign `then`. Only its first word counts. */
  #run(executor: AbortableExecutor<unknown>, signal?: AbortSignal, source?: unknown): void {
    let answered = false;
    const reject = (reason: unknown): void => {
      if (!answered) this.#reject(reason, source);
      answered = true;
    };
    const resolve = (value: unknown): void => {
      if (answered) return;
      answered = true;
      this.#resolve(value);
    };
    try {
      executor(resolve, reject, signal as AbortSignal);
    } catch (error) {
      reject(error);
    }
  }

  /** The native `resolve` would lock us to a thenable, and an abort must still get through. */
  #resolve(value: unknown): void {
    try {
      if (value === this) throw new TypeError('A promise cannot be resolved with itself.');
      const mayHaveThen = typeof value === 'object' || typeof value === 'function';
      const then = mayHaveThen && (value as PromiseLike<unknown> | null)?.then;
      if (typeof then !== 'function') return this.#settle('done', value);
      if (!this.#outcome) this.#step = value;
      else if (this.#cause && isAbortable(value)) value.abort(this.#cause.reason);
      this.#run((resolve, reject) => then.call(value, resolve, reject), undefined, value);
    } catch (error) {
      this.#reject(error);
    }
  }

  #reject(reason: unknown, source?: unknown): void {
    if (this.#outcome) return;
    const isAbort =
      isAbortError(reason) ||
      (this.#cause && this.#cause.reason === reason) ||
      (isOurs(source) && source.ɵaborted);
    this.#cause = isAbort ? { reason } : undefined;
    this.#settle('error', reason);
  }

  #settle(outcome: Outcome, result: unknown): void {
    if (this.#outcome) return;
    const watchers = this.#watchers;
    this.#outcome = outcome;
    this.#result = result;
    this.#step = this.#watchers = undefined;
    if (outcome === 'done' || isTimeoutError(result)) this.#cause = undefined;
    if (this.#cause) super.then(undefined, NO_WORK);
    if (outcome === 'done') this.#fulfil(result);
    else this.#fail(result);
    watchers?.forEach((watcher) => watcher(outcome, result));
  }

  #react(source: AbortablePromise<unknown>, onFulfilled: unknown, onRejected: unknown): void {
    if (this.#outcome) return;
    const fulfilled = source.#outcome === 'done' && !this.#cause;
    this.#cause = source.#cause ?? this.#cause;
    const result = this.#cause ? this.#cause.reason : source.#result;
    this.#step = undefined;
    this.#link = 'called';

    const callback = fulfilled ? onFulfilled : onRejected;
    try {
      if (typeof callback === 'function') this.#resolve((callback as Callback)(result));
      else if (fulfilled) this.#settle('done', result);
      else this.#reject(result);
    } catch (error) {
      this.#reject(error);
    }
  }

  /** A loop, as chains can be longer than the stack; `seen` ends it on a deadlocked ring. */
  #runningStep(): AbortablePromise<unknown> {
    let promise = this as AbortablePromise<unknown>;
    let seen: Set<unknown> | undefined;
    while (promise.#link && isOurs(promise.#step) && !promise.#step.#outcome) {
      if ((seen ??= new Set()).has(promise)) return this;
      seen.add(promise);
      promise = promise.#step;
    }
    return promise;
  }

  #combine(
    combinator: 'all' | 'allSettled' | 'any' | 'race',
    values: Iterable<unknown>,
    signal?: AbortSignal,
  ): this {
    let inputs: unknown[] = [];
    const causeOf = (input: unknown) => (isOurs(input) ? input.#cause : undefined);
    this.#run((resolve) => {
      this.#step = inputs = [...values];
      Promise[combinator as 'all'](inputs).then(resolve, (reason: unknown) => {
        const isAbort =
          combinator === 'any'
            ? inputs.length && inputs.every(causeOf)
            : inputs.map(causeOf).some((cause) => cause && cause.reason === reason);
        if (isAbort && !this.#outcome) this.#cause = { reason };
        this.#reject(reason);
      });
    });
    this.ɵwatch((outcome, reason) => {
      if (outcome === 'abort') inputs.filter(isAbortable).forEach((input) => input.abort(reason));
    });
    return this.listen(signal);
  }

  /** The same as the constructor. */
  static new<T>(executor: AbortableExecutor<T>, signal?: AbortSignal): AbortablePromise<T> {
    return new AbortablePromise(executor, signal);
  }

  /** Makes a promise or a value abortable. An `AbortablePromise` is returned as it is. */
  static from<T>(value: T | PromiseLike<T>, signal?: AbortSignal): AbortablePromise<Awaited<T>> {
    if (value instanceof AbortablePromise) return value.listen(signal);
    const promise = new AbortablePromise<Awaited<T>>(NO_WORK).listen(signal);
    promise.#resolve(value);
    return promise;
  }

  /** A promise that is fulfilled with nothing. */
  static override resolve(): AbortablePromise<void>;
  /** The same as `from`. */
  static override resolve<T>(
    value: T | PromiseLike<T>,
    signal?: AbortSignal,
  ): AbortablePromise<Awaited<T>>;
  static override resolve(value?: unknown, signal?: AbortSignal): AbortablePromise<unknown> {
    return AbortablePromise.from(value, signal);
  }

  /** A promise that is rejected with `reason`. */
  static override reject<T = never>(reason?: unknown): AbortablePromise<T> {
    return new AbortablePromise<T>((_, reject) => reject(reason));
  }

  /** `Promise.all` of a tuple. Aborting it aborts the inputs that are pending. */
  static override all<T extends Inputs>(
    values: T,
    signal?: AbortSignal,
  ): AbortablePromise<Values<T>>;
  /** `Promise.all` of any iterable. Aborting it aborts the inputs that are pending. */
  static override all<T>(
    values: Iterable<T | PromiseLike<T>>,
    signal?: AbortSignal,
  ): AbortablePromise<Awaited<T>[]>;
  static override all(values: Iterable<unknown>, signal?: AbortSignal): AbortablePromise<unknown> {
    return new AbortablePromise(NO_WORK).#combine('all', values, signal);
  }

  /** `Promise.allSettled` of a tuple. Aborting it aborts the inputs that are pending. */
  static override allSettled<T extends Inputs>(
    values: T,
    signal?: AbortSignal,
  ): AbortablePromise<Results<T>>;
  /** `Promise.allSettled` of any iterable. Aborting it aborts the inputs that are pending. */
  static override allSettled<T>(
    values: Iterable<T | PromiseLike<T>>,
    signal?: AbortSignal,
  ): AbortablePromise<PromiseSettledResult<Awaited<T>>[]>;
  static override allSettled(
    values: Iterable<unknown>,
    signal?: AbortSignal,
  ): AbortablePromise<unknown> {
    return new AbortablePromise(NO_WORK).#combine('allSettled', values, signal);
  }

  /** `Promise.any` of a tuple. Aborting it aborts the inputs that are pending. */
  static override any<T extends Inputs>(
    values: T,
    signal?: AbortSignal,
  ): AbortablePromise<Awaited<T[number]>>;
  /** `Promise.any` of any iterable. Aborting it aborts the inputs that are pending. */
  static override any<T>(
    values: Iterable<T | PromiseLike<T>>,
    signal?: AbortSignal,
  ): AbortablePromise<Awaited<T>>;
  static override any(values: Iterable<unknown>, signal?: AbortSignal): AbortablePromise<unknown> {
    return new AbortablePromise(NO_WORK).#combine('any', values, signal);
  }

  /** `Promise.race` of a tuple. Aborting it aborts the inputs that are pending. */
  static override race<T extends Inputs>(
    values: T,
    signal?: AbortSignal,
  ): AbortablePromise<Awaited<T[number]>>;
  /** `Promise.race` of any iterable. Aborting it aborts the inputs that are pending. */
  static override race<T>(
    values: Iterable<T | PromiseLike<T>>,
    signal?: AbortSignal,
  ): AbortablePromise<Awaited<T>>;
  static override race(values: Iterable<unknown>, signal?: AbortSignal): AbortablePromise<unknown> {
    return new AbortablePromise(NO_WORK).#combine('race', values, signal);
  }

  /** `new`, with a signal for the executor however many parameters it names. */
  static newWithSignal<T>(
    executor: AbortableExecutor<T>,
    signal?: AbortSignal,
  ): AbortablePromise<T> {
    return new AbortablePromise((resolve, reject, own) => executor(resolve, reject, own), signal);
  }

  /** The same as `from`, which needs no signal to be abortable. */
  static get fromWithSignal(): typeof AbortablePromise.from {
    return AbortablePromise.from;
  }

  /** The same as `resolve`, which needs no signal to be abortable. */
  static get resolveWithSignal(): typeof AbortablePromise.resolve {
    return AbortablePromise.resolve;
  }

  /** The same as `all`, which needs no signal to be abortable. */
  static get allWithSignal(): typeof AbortablePromise.all {
    return AbortablePromise.all;
  }

  /** The same as `allSettled`, which needs no signal to be abortable. */
  static get allSettledWithSignal(): typeof AbortablePromise.allSettled {
    return AbortablePromise.allSettled;
  }

  /** The same as `any`, which needs no signal to be abortable. */
  static get anyWithSignal(): typeof AbortablePromise.any {
    return AbortablePromise.any;
  }

  /** The same as `race`, which needs no signal to be abortable. */
  static get raceWithSignal(): typeof AbortablePromise.race {
    return AbortablePromise.race;
  }
}
