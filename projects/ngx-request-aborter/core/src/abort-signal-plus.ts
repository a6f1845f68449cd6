import { AbortError } from './abort-error';
import { isTimeoutError, TimeoutError } from './timeout-error';

const STATE = Symbol();
const LONGEST_TIMER = 2 ** 31 - 1;

interface State {
  readonly controller: AbortControllerPlus;
  timer?: ReturnType<typeof setTimeout>;
}

const stateOf = (signal: AbortSignal): State => (signal as AbortSignal & { [STATE]: State })[STATE];

function stopTimer(state: State): void {
  clearTimeout(state.timer);
  state.timer = undefined;
}

/**
 * An `AbortController` whose signal is an `AbortSignalPlus`.
 *
 * @example
 * ```ts
 * const controller = new AbortControllerPlus();
 * fetch('/report', { signal: controller.signal.timeout(5000) });
 * controller.abort();
 * ```
 */
export class AbortControllerPlus implements AbortController {
  /** The signal that `abort()` fires. */
  readonly signal: AbortSignalPlus;
  readonly #controller: AbortController;

  /** @param controller - The controller to wrap. Aborting either one aborts both. */
  constructor(controller: AbortController = new AbortController()) {
    const { signal } = controller;
    this.#controller = controller;
    this.signal = signal as AbortSignalPlus;
    if (signal instanceof AbortSignalPlus) return;

    // Only a controller can make a signal that `fetch` accepts, so the real one is upgraded.
    const state: State = { controller: this };
    Object.setPrototypeOf(signal, AbortSignalPlus.prototype);
    Object.defineProperty(signal, STATE, { value: state });
    signal.addEventListener('abort', () => stopTimer(state), { once: true });
  }

  /** Fires the signal with `reason`, or with an `AbortError`. */
  abort(reason: unknown = new AbortError()): void {
    this.#controller.abort(reason);
  }
}

/**
 * A real `AbortSignal` that can time out and follow other signals.
 *
 * @example
 * ```ts
 * const stop = new AbortController();
 * fetch('/report', { signal: AbortSignalPlus.timeout(5000).one(stop.signal) });
 * ```
 */
export class AbortSignalPlus extends AbortSignal {
  private constructor() {
    super();
  }

  /** The controller that aborts this signal. */
  get controller(): AbortControllerPlus {
    return stateOf(this).controller;
  }

  /** Aborts with a `TimeoutError` after `ms`. Calling it again restarts the timer. */
  timeout(ms: number): this {
    if (!(typeof ms === 'number' && ms >= 0)) {
      throw new RangeError(`A timeout must be 0 or more milliseconds, but got ${ms}.`);
    }
    const state = stateOf(this);
    stopTimer(state);
    if (!this.aborted && ms <= LONGEST_TIMER) {
      state.timer = setTimeout(() => state.controller.abort(new TimeoutError()), ms);
    }
    return this;
  }

  /** Whether this signal's own timer is pending. */
  hasTimeout(): boolean {
    return !this.aborted && stateOf(this).timer !== undefined;
  }

  /** Aborts this signal when `signal` aborts. A native timeout arrives as a `TimeoutError`. */
  one(signal: AbortSignal): this {
    const follow = (): void => {
      const reason: unknown = signal.reason;
      const isNativeTimeout = isTimeoutError(reason) && !(reason instanceof TimeoutError);
      this.controller.abort(isNativeTimeout ? new TimeoutError() : reason);
    };
    if (signal.aborted) follow();
    if (this.aborted) return this;
    signal.addEventListener('abort', follow);
    this.addEventListener('abort', () => signal.removeEventListener('abort', follow), {
      once: true,
    });
    return this;
  }

  /** Aborts this signal when the first of `signals` aborts. */
  any(signals: Iterable<AbortSignal>): this {
    for (const signal of signals) this.one(signal);
    return this;
  }

  /** `signal` itself if it is an `AbortSignalPlus`, else one that follows it. */
  static from(signal: AbortSignal): AbortSignalPlus {
    return signal instanceof AbortSignalPlus ? signal : AbortSignalPlus.one(signal);
  }

  /** A signal, new or `controller`'s, that times out after `ms`. */
  static override timeout(ms: number, controller?: AbortController): AbortSignalPlus {
    return new AbortControllerPlus(controller).signal.timeout(ms);
  }

  /** A signal, new or `controller`'s, that follows `signal`. */
  static one(signal: AbortSignal, controller?: AbortController): AbortSignalPlus {
    return new AbortControllerPlus(controller).signal.one(signal);
  }

  /** A signal, new or `controller`'s, that follows all of `signals`. */
  static override any(
    signals: Iterable<AbortSignal>,
    controller?: AbortController,
  ): AbortSignalPlus {
    return new AbortControllerPlus(controller).signal.any(signals);
  }
}
