import { ErrorHandler, inject, provideEnvironmentInitializer } from '@angular/core';
import { AbortError, isAbortError } from 'ngx-request-aborter/core';
import { AbortReasons } from '../events/abort-reasons';
import { OwnerTree } from '../owners/owner-tree';
import type { RequestAborterFeature } from './provide-request-aborter';
import { traceFetchAborts } from './trace-fetch-aborts';

/**
 * Keeps this library's aborts out of `ErrorHandler` and the console when they escape an `async`
 * function or a native `Promise.all`. Every other error, timeouts included, still gets there.
 */
export function withQuietAborts(): RequestAborterFeature {
  return { ɵproviders: [provideEnvironmentInitializer(silenceAborts)] };
}

/** WebKit fails a body that is read as a stream inside the abort, so the stack tells whose it was. */
const isStreamAbort = (error: unknown): boolean =>
  isAbortError(error) && error.message === 'Fetch is aborted' && !!error.stack?.includes('ɵsweep');

function silenceAborts(): void {
  const reasons = inject(AbortReasons);
  const { host, events } = inject(OwnerTree);
  const { lifetime, window } = host;
  let abortedAtEnd = false;
  events.aborts.subscribe(() => (abortedAtEnd = lifetime.destroyed));

  const fetchReasons = new WeakMap<object, unknown>();
  if (window) lifetime.onDestroy(traceFetchAborts(window, fetchReasons));

  const isOurs = (error: unknown): boolean =>
    error instanceof AbortError ||
    reasons.has(error) ||
    (fetchReasons.has(error as object)
      ? isOurs(fetchReasons.get(error as object))
      : isStreamAbort(error)) ||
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
