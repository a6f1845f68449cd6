import { EnvironmentInjector, inject, provideEnvironmentInitializer } from '@angular/core';
import {
  AppHost,
  CAPACITY,
  checkOption,
  LIMIT,
  RequestLimit,
  type RequestOptions,
  Scheduler,
  WAIT_FOR_SLOT,
  waitForSlot,
  warnOnce,
} from 'ngx-request-aborter/private';
import type { RequestAborterFeature } from './provide-request-aborter';

/**
 * Keeps at most `limit` requests open. The rest wait in order of `priority` and then of arrival,
 * and cost nothing to abort. It goes in the app's providers, not a route's.
 *
 * - A `'high'` request never waits, but counts as open. If a `'high'` caller joins a shared read in
 *   the line, that is sent at once. So is a read that has yielded for 10 s.
 * - A cache hit, a read that joins another, the wait before a retry and a stream do not count. A
 *   plain request counts only if it has a `requestContext`.
 *
 * @example
 * ```ts
 * provideRequestAborter(withRouteAbort(), withRequestLimit(6));
 * ```
 */
export function withRequestLimit(limit: number): RequestAborterFeature {
  checkOption(limit, 'withRequestLimit', 'limit', CAPACITY);
  const policyFor = () => {
    const slots = inject(RequestLimit);
    const scheduler = inject(Scheduler);
    return (priority: RequestOptions['priority']) => waitForSlot(slots, scheduler, priority);
  };
  return {
    ɵproviders: [
      { provide: RequestLimit, useFactory: () => new RequestLimit(limit) },
      { provide: LIMIT, useExisting: RequestLimit },
      { provide: WAIT_FOR_SLOT, useFactory: policyFor },
      typeof ngDevMode === 'undefined' || ngDevMode
        ? provideEnvironmentInitializer(() => warnIfInRoute(limit))
        : [],
    ],
  };
}

/** Only the root's provider is ever asked for. */
function warnIfInRoute(limit: number): void {
  const host = inject(AppHost);
  if (inject(EnvironmentInjector) === host.injector) return;
  warnOnce(
    host,
    `withRequestLimit(${limit}) does nothing in a route's providers, as there is one limit for the whole app. Move it to the app's own providers.`,
  );
}
