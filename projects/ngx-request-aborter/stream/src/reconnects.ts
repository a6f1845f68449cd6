import { HttpErrorResponse } from '@angular/common/http';
import type { RetryOptions } from 'ngx-request-aborter';
import { retryWait, toRetryOptions } from 'ngx-request-aborter/private';

/** A feed's connection that lasts this long was a success, though it had no item. */
export const HEALTHY_MS = 5000;

/** Counts a stream's failures in a row, and says how long to wait after each. */
export class Reconnects {
  readonly options: RetryOptions;
  #failures = 0;
  /** Also counts the excused failures, so that the waits still grow. */
  #attempts = 0;

  constructor(retry?: number | RetryOptions) {
    this.options = toRetryOptions(retry);
  }

  succeed(): void {
    this.#failures = this.#attempts = 0;
  }

  /**
   * The ms before the next connection. Throws `failure` if there is to be none.
   *
   * @param excuse - Why a feed's failure does not count: `EventSource` would go on for ever too.
   * @param asked - The wait that the server has asked for, with `retry:`.
   */
  waitAfter(failure: unknown, excuse?: 'offline' | 'ended', asked?: number): number {
    this.#failures = excuse ? 0 : this.#failures + 1;
    if (this.#failures > (this.options.count ?? 3)) throw failure;
    const wait = retryWait({ ...this.options, count: Infinity }, failure, ++this.#attempts);
    if (failure instanceof HttpErrorResponse && failure.headers.has('Retry-After')) return wait;
    // Offline, a request fails at once, and a short wait would spin.
    return excuse === 'offline' ? Math.max(wait, asked ?? 0) : (asked ?? wait);
  }
}
