import { inject } from '@angular/core';
import { RequestAborterService, type RequestOptions, typed } from 'ngx-request-aborter';
import type { Answer } from './referee';

const retry = { count: 2, delay: 5, maxDelay: 50 };

/** Each shelf is a URL template with its own policies. A write must not inherit their `retry`. */
const POLICIES = {
  plain: {},
  shared: { share: true },
  retried: { retry },
  cached: { cache: { maxAge: 2000, capacity: 4 }, retry },
  revalidated: { cache: { maxAge: 20, staleWhileRevalidate: 5000 } },
  stored: { cache: { maxAge: 2000, storageMode: 'sessionStorage' } },
} satisfies Record<string, RequestOptions>;

export type Shelf = keyof typeof POLICIES;
export const SHELVES = Object.keys(POLICIES) as Shelf[];

export function injectShelf(shelf: Shelf) {
  const policies: Pick<RequestOptions, 'share' | 'retry' | 'cache'> = POLICIES[shelf];
  return inject(RequestAborterService).createResource({
    url: `/api/${shelf}/:id`,
    schema: typed<Answer>(),
    ...policies,
    actions: {
      latest: { overlap: 'latest' },
      inTurn: { overlap: 'queue' },
      hasty: { timeout: 25 },
      patient: { timeout: 600_000, priority: 'low' },
      urgent: { priority: 'high' },
      saveInTurn: { method: 'PUT', overlap: 'queue' },
    },
  });
}

export function injectRequester() {
  return inject(RequestAborterService).createHttpRequester({
    url: '/api/plain/:id',
    schema: typed<Answer>(),
  });
}
