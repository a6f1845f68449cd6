import type { AbortablePromise } from 'ngx-request-aborter/core';
import type { TrackedRequest } from '../owners/tracked-request';
import type { ActionSettings } from './action-settings';
import type { Handle } from './handle';

type AwaitedRequest = TrackedRequest<ActionSettings>;

/** The requests that aborting `promise` would abort: its own, or those of its chain or its inputs. */
export function awaitedRequests(promise: AbortablePromise<unknown>): AwaitedRequest[] {
  const steps = [...promise.ɵsteps] as (Partial<Handle> | undefined)[];
  return steps.flatMap((step) => step?.ɵrequest ?? []);
}

/**
 * Aborts `promise`, unless it waits for a request that must go on. Others may then hold the promise
 * too, so only the rest of its requests are aborted.
 */
export function abortExcept(
  promise: AbortablePromise<unknown>,
  reason: unknown,
  goesOn: (request: AwaitedRequest) => boolean,
): void {
  const awaited = awaitedRequests(promise);
  if (!awaited.some(goesOn)) return promise.abort(reason);
  for (const request of awaited) if (!goesOn(request)) request.abort(reason);
}
