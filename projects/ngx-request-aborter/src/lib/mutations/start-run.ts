import { AbortablePromise } from 'ngx-request-aborter/core';
import type { ObservedRequest } from '../events/activity';
import type { EventLog } from '../events/event-log';
import { show } from '../values/show';

/** Calls a mutation's `run`. Never throws: all that goes wrong rejects the result. */
export function startRun(run: () => unknown, events: EventLog): AbortablePromise<unknown> {
  const calls: ObservedRequest[] = [];
  const listening = events.activity.subscribe(({ type, request }) => {
    if (type === 'start') calls.push(request);
  });
  try {
    const result = run();
    if (result instanceof AbortablePromise) return result;
    if (typeof (result as PromiseLike<unknown> | undefined)?.then !== 'function') {
      throw new TypeError(
        `requestMutation: "run" must return a handle or a promise, but gave ${show(result)}. Wrap an observable in firstValueFrom().`,
      );
    }
    // An `async` function hides its handles, but those from before its first `await` are known.
    const handle = AbortablePromise.from(result);
    handle.ɵwatch((outcome, reason) => {
      if (outcome === 'abort') calls.forEach((call) => call.ended || call.abort(reason));
    });
    return handle;
  } catch (error) {
    return AbortablePromise.reject(error);
  } finally {
    listening.unsubscribe();
  }
}
