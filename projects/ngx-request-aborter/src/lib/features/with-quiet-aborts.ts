import { ErrorHandler, inject, provideEnvironmentInitializer } from '@angular/core';
import { AbortError, isAbortError } from 'ngx-request-aborter/core';
import { AbortReasons } from '../events/abort-reasons';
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

function silenceAborts(): void {
  const reasons = inject(AbortReasons);
  const { host, events } = inject(OwnerTree);
  const { lifetime, window } = host;
  let abortedAtEnd = false;
  events.aborts.subscribe(() => {
    abortedAtEnd = lifetime.destroyed;
    // Its reason may be no `AbortError`, which notes the time by itself.
    AbortError.ɵlastAt = Date.now();
  });
  const followsOurs = () => Date.now() - AbortError.ɵlastAt < JUST_NOW_MS;

  const isOurs = (error: unknown): boolean =>
    error instanceof AbortError ||
    reasons.has(error) ||
    (isAbortError(error) && ENGINES_OWN.test(error.message) && followsOurs()) ||
    (error instanceof AggregateError && error.errors.length > 0 && error.errors.every(isOurs));

  // The app's own handler is wrapped, not replaced, so the order of providers does not matter.
  const handler = inject(ErrorHandler, { optional: true });
  if (handler) {
    const handleError = handler.handleError;
    handler.handleError = (...args) =>
      isOurs(args[0]) ? undefined : handleError.apply(handler, args);
  }

  const hush = (event: PromiseRejectionEvent) =>
    void (isOurs(event.reason) && event.preventDefault());
  window?.addEventListener('unhandledrejection', hush);
  const stopHushing = () => window?.removeEventListener('unhandledrejection', hush);
  // The browser reports the aborts of the app's own end in a later task.
  lifetime.onDestroy(() => (window && abortedAtEnd ? setTimeout(stopHushing, 100) : stopHushing()));
}
