import { type AbortablePromise, AbortError, isAbortError } from 'ngx-request-aborter/core';

// Tells an abort from a failure. A request knows its own `outcome`, but an `async` function leaves
// only the bare reason, which may be any value. So each reason is noted here.
//
// All apps share these notes, as one `ErrorHandler` may serve all of a server's renders. They keep
// no object alive, and whoever asks sees only the aborts since its own `abortMark()`.

/** A reason such as `'logout'` cannot be held weakly, so only the latest are kept. */
const PLAIN_REASONS_KEPT = 1000;

/** Each reason, with the value of `count` at its latest abort. */
const objectReasons = /* @__PURE__ */ new WeakMap<object, number>();
const plainReasons = /* @__PURE__ */ new Map<unknown, number>();
let count = 0;

export function noteAbort(reason: unknown): void {
  count++;
  // An `AbortError` sets this when it is made, but a reason may be older, or something else.
  AbortError.ɵlastAt = Date.now();
  if (Object(reason) === reason) return void objectReasons.set(reason as object, count);
  plainReasons.delete(reason);
  plainReasons.set(reason, count);
  if (plainReasons.size > PLAIN_REASONS_KEPT) plainReasons.delete(plainReasons.keys().next().value);
}

/** Marks the present moment, for the `since` of the functions below. */
export const abortMark = (): number => count;

/** Whether a request was aborted with this very reason after the mark `since`. */
export const isReasonSince = (reason: unknown, since: number): boolean =>
  (objectReasons.get(reason as object) ?? plainReasons.get(reason) ?? 0) > since;

/**
 * Whether work that began at the mark `since` and ended with `error` was aborted.
 *
 * @param promise - The work's promise. It knows that it was aborted, whatever the reason.
 */
export function wasAborted(
  error: unknown,
  since: number,
  promise?: AbortablePromise<unknown>,
): boolean {
  return !!promise?.ɵaborted || isAbortError(error) || isReasonSince(error, since);
}

/** Whether anything of this library was aborted in the last `ms`, a bare `MagicAborter` too. */
export const followsAnAbort = (ms: number): boolean => Date.now() - AbortError.ɵlastAt < ms;
