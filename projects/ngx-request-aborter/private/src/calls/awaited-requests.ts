import type { AbortablePromise } from 'ngx-request-aborter/core';
import type { TrackedRequest } from '../owners/tracked-request';
import type { Handle } from './handle';

/** The requests that aborting `promise` would abort: its own, or those of its chain or its inputs. */
export function awaitedRequests(promise: AbortablePromise<unknown>): TrackedRequest[] {
  const steps = [...promise.ɵsteps] as (Partial<Handle> | undefined)[];
  return steps.flatMap((step) => step?.ɵrequest ?? []);
}
