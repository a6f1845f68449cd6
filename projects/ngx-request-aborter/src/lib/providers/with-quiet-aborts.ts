import { ErrorHandler, inject, provideEnvironmentInitializer } from '@angular/core';
import { AbortError, isAbortError } from 'ngx-request-aborter/core';
import { AbortLog, OwnerTree } from 'ngx-request-aborter/private';
import type { RequestAborterFeature } from './provide-request-aborter';

/**
 * Keeps this library's aborts out of `ErrorHandler` and the console when they escape an `async`
 * function or a native `Promise.all`. Every other error, timeouts included, still gets there.
 *
 * It knows an abort by its reason, whatever that is, so do not abort with an error that you also
 * throw. These are still reported:
 *
 * - Node reports a rejection itself, as under Vitest.
 * - zone.js logs the rejection of an `async` function that runs outside Angular's zone.
 * - WebKit fails your own aborted `fetch`, and Firefox a pending `json()` or `text()`, with an
 *   `AbortError` of its own. That is hidden only within a second of one of the library's aborts.
 *
 * @example
 * ```ts
 * provideRequestAborter(withRouteAbort(), withQuietAborts());
 * ```
 */
export function withQuietAborts(): RequestAborterFeature {
  return { ɵproviders: [provideEnvironmentInitializer(silenceAborts)] };
}

/**
 * WebKit fails an aborted `fetch`, and Firefox the reading of its body, with one of these in place
 * of the signal's reason. Nothing in the error leads to the signal, so it counts as ours if it
 * closely follows one of our aborts.
 */
const ENGINES_OWN = /^(Fetch is aborted|The operation was aborted\. )$/;
/** Long enough for the next page to render first. */
const JUST_NOW_MS = 1000;
/** The browser reports an unhandled rejection in a later task. */
const REPORTED_WITHIN_MS = 100;

/**
 * The aborts that each of our versions of `handleError` hides. A handler given by `useValue` serves
 * all of a server's renders, so it is wrapped once, and the wrapper must not keep an app in memory.
 */
const hiddenBy = /* @__PURE__ */ new WeakMap<ErrorHandler['handleError'], AbortLog>();

function silenceAborts(): void {
  const { host, events } = inject(OwnerTree);
  const { lifetime, window } = host;
  const { aborts } = events;
  const handler = inject(ErrorHandler, { optional: true });
  if (handler) aborts.copyTo(hiddenBy.get(handler.handleError) ?? wrap(handler));
  if (!window) return;

  // The listener outlasts the app a little, but only for the aborts of its end.
  const hush = (event: PromiseRejectionEvent): void => {
    const { reason } = event;
    const isAnotherApps =
      lifetime.destroyed && reason?.kind === 'navigation' && !aborts.has(reason);
    if (!isAnotherApps && isOurs(reason, aborts)) event.preventDefault();
  };
  window.addEventListener('unhandledrejection', hush);
  const stopHushing = () => window.removeEventListener('unhandledrejection', hush);
  lifetime.onDestroy(() => {
    const isReportDue = Date.now() - aborts.lastAt < REPORTED_WITHIN_MS;
    if (isReportDue) setTimeout(stopHushing, REPORTED_WITHIN_MS);
    else stopHushing();
  });
}

/**
 * The handler is wrapped, not replaced, so the order of providers does not matter. It is never
 * unwrapped, as the aborts of a destroyed app are reported after it has gone.
 */
function wrap(handler: ErrorHandler): AbortLog {
  const { handleError } = handler;
  const aborts = new AbortLog();
  handler.handleError = (...args) =>
    isOurs(args[0], aborts) ? undefined : handleError.apply(handler, args);
  hiddenBy.set(handler.handleError, aborts);
  return aborts;
}

/** Unlike `wasAborted`, it leaves the aborts of other code to the app. */
function isOurs(error: unknown, aborts: AbortLog): boolean {
  // Not the log's time: a bare `MagicAborter` may have aborted the fetch.
  const followsOurs = Date.now() - AbortError.ɵlastAt < JUST_NOW_MS;
  return (
    error instanceof AbortError ||
    aborts.has(error) ||
    (isAbortError(error) && ENGINES_OWN.test(error.message) && followsOurs) ||
    (error instanceof AggregateError &&
      error.errors.length > 0 &&
      error.errors.every((each) => isOurs(each, aborts)))
  );
}
