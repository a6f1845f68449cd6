import { ErrorHandler, inject, provideEnvironmentInitializer } from '@angular/core';
import { AbortError, isAbortError } from 'ngx-request-aborter/core';
import { ReasonSet } from '../events/reason-set';
import { OwnerTree } from '../owners/owner-tree';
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
 * of the signal's reason. Nothing in the error leads to the signal, so it goes by the time.
 */
const ENGINES_OWN = /^(Fetch is aborted|The operation was aborted\. )$/;
/** Long enough for the next page to render first. */
const JUST_NOW_MS = 1000;

/**
 * The reasons that each wrapper of `handleError` hides. A handler given by `useValue` serves all of
 * a server's renders, so it is wrapped once, and nothing in here may lead to an app.
 */
const hiddenBy = /* @__PURE__ */ new WeakMap<ErrorHandler['handleError'], ReasonSet>();

function silenceAborts(): void {
  const { host, events } = inject(OwnerTree);
  const { lifetime, window } = host;
  const handler = inject(ErrorHandler, { optional: true });
  const reasons = handler ? wrapOnce(handler) : new ReasonSet();

  let abortedAtEnd = false;
  events.aborts.subscribe((reason) => {
    reasons.add(reason);
    abortedAtEnd = lifetime.destroyed;
    // Its reason may be no `AbortError`, which notes the time by itself.
    AbortError.ɵlastAt = Date.now();
  });

  const hush = (event: PromiseRejectionEvent) =>
    void (isOurs(event.reason, reasons) && event.preventDefault());
  window?.addEventListener('unhandledrejection', hush);
  const stopHushing = () => window?.removeEventListener('unhandledrejection', hush);
  // The browser reports the aborts of the app's own end in a later task.
  lifetime.onDestroy(() => (window && abortedAtEnd ? setTimeout(stopHushing, 100) : stopHushing()));
}

/**
 * Returns the reasons that the handler now hides. It is wrapped, not replaced, so the order of
 * providers does not matter. It stays so, as the aborts of an app's end are reported after that end.
 */
function wrapOnce(handler: ErrorHandler): ReasonSet {
  const { handleError } = handler;
  const known = hiddenBy.get(handleError);
  if (known) return known;

  const reasons = new ReasonSet();
  handler.handleError = (...args) =>
    isOurs(args[0], reasons) ? undefined : handleError.apply(handler, args);
  hiddenBy.set(handler.handleError, reasons);
  return reasons;
}

function isOurs(error: unknown, reasons: ReasonSet): boolean {
  const followsOurs = Date.now() - AbortError.ɵlastAt < JUST_NOW_MS;
  return (
    error instanceof AbortError ||
    reasons.has(error) ||
    (isAbortError(error) && ENGINES_OWN.test(error.message) && followsOurs) ||
    (error instanceof AggregateError &&
      error.errors.length > 0 &&
      error.errors.every((each) => isOurs(each, reasons)))
  );
}
