import { ErrorHandler, inject, provideEnvironmentInitializer } from '@angular/core';
import { AbortError, isAbortError } from 'ngx-request-aborter/core';
import { abortMark, followsAnAbort, isReasonSince, OwnerTree } from 'ngx-request-aborter/private';
import type { RequestAborterFeature } from './provide-request-aborter';

/**
 * Keeps this library's aborts out of `ErrorHandler` and the console when they escape an `async`
 * function or a native `Promise.all`. Every other error, timeouts included, still gets there.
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
 * Our versions of `handleError`. A handler given by `useValue` serves all of a server's renders, so
 * it is wrapped once, and the wrapper must not keep an app in memory.
 */
const wrappers = /* @__PURE__ */ new WeakSet<ErrorHandler['handleError']>();

function silenceAborts(): void {
  const since = abortMark();
  const { host, events } = inject(OwnerTree);
  const { lifetime, window } = host;
  const handler = inject(ErrorHandler, { optional: true });
  if (handler && !wrappers.has(handler.handleError)) wrap(handler, since);
  if (!window) return;

  // The listener outlasts the app, for the aborts of its end. A later abort is another app's.
  let end = Infinity;
  const hush = (event: PromiseRejectionEvent): void => {
    if (isOurs(event.reason, since) && !isReasonSince(event.reason, end)) event.preventDefault();
  };
  window.addEventListener('unhandledrejection', hush);
  const stopHushing = () => window.removeEventListener('unhandledrejection', hush);
  lifetime.onDestroy(() => {
    end = abortMark();
    if (Date.now() - events.lastAbortAt < REPORTED_WITHIN_MS)
      setTimeout(stopHushing, REPORTED_WITHIN_MS);
    else stopHushing();
  });
}

/**
 * The handler is wrapped, not replaced, so the order of providers does not matter. It is never
 * unwrapped, as the aborts of a destroyed app are reported after it has gone.
 */
function wrap(handler: ErrorHandler, since: number): void {
  const { handleError } = handler;
  handler.handleError = (...args) =>
    isOurs(args[0], since) ? undefined : handleError.apply(handler, args);
  wrappers.add(handler.handleError);
}

/** Unlike `wasAborted`, it leaves the aborts of other code to the app. */
function isOurs(error: unknown, since: number): boolean {
  return (
    error instanceof AbortError ||
    isReasonSince(error, since) ||
    (isAbortError(error) && ENGINES_OWN.test(error.message) && followsAnAbort(JUST_NOW_MS)) ||
    (error instanceof AggregateError &&
      error.errors.length > 0 &&
      error.errors.every((each) => isOurs(each, since)))
  );
}
