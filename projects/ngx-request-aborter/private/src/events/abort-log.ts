import { type AbortablePromise, AbortError, isAbortError } from 'ngx-request-aborter/core';

/** A reason such as `'logout'` cannot be held weakly, so only the latest are kept. */
const PLAIN_REASONS_KEPT = 1000;

/**
 * Tells an abort from a failure. A request knows its own `outcome`, but an `async` function leaves
 * only the bare reason, which may be any value. So each reason is noted here. It keeps no object
 * alive.
 */
export class AbortLog {
  /** Each reason, with the `mark` of its latest abort. */
  readonly #objects = new WeakMap<object, number>();
  readonly #plain = new Map<unknown, number>();
  #count = 0;
  #lastAt = 0;
  #copy?: AbortLog;

  /** The present moment, for the `since` of the methods below. */
  get mark(): number {
    return this.#count;
  }

  /** Of the latest abort, by `Date.now()`. */
  get lastAt(): number {
    return this.#lastAt;
  }

  /** Notes later aborts in `log` too, which may outlive this one's app. */
  copyTo(log: AbortLog): void {
    this.#copy = log;
  }

  note(reason: unknown): void {
    this.#copy?.note(reason);
    this.#count++;
    // An `AbortError` sets `ɵlastAt` when it is made, but a reason may be older, or something else.
    this.#lastAt = AbortError.ɵlastAt = Date.now();
    if (Object(reason) === reason) return void this.#objects.set(reason as object, this.#count);
    const plain = this.#plain;
    plain.delete(reason);
    plain.set(reason, this.#count);
    if (plain.size > PLAIN_REASONS_KEPT) plain.delete(plain.keys().next().value);
  }

  /** Whether a request was aborted with this very reason after the mark `since`. */
  has(reason: unknown, since = 0): boolean {
    return (this.#objects.get(reason as object) ?? this.#plain.get(reason) ?? 0) > since;
  }

  /**
   * Whether work that began at the mark `since` and ended with `error` was aborted.
   *
   * @param promise - The work's promise. It knows that it was aborted, whatever the reason.
   */
  wasAborted(error: unknown, since: number, promise?: AbortablePromise<unknown>): boolean {
    return !!promise?.ɵaborted || isAbortError(error) || this.has(error, since);
  }
}
