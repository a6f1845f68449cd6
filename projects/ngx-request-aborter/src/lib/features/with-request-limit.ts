import { EnvironmentInjector, inject, provideEnvironmentInitializer } from '@angular/core';
import { AppHost } from '../host/app-host';
import { checkCapacity } from '../options/check-capacity';
import type { RequestOptions } from '../options/request-options';
import { warnOnce } from '../options/warn-once';
import { REQUEST_LIMIT } from '../contract/request-limit';
import { limitPolicy } from '../policies/limit/limit-policy';
import { LimitScheduler, Scheduler } from '../scheduling/scheduler';
import type { RequestAborterFeature } from './provide-request-aborter';

/**
 * Keeps at most `limit` requests open. The rest wait in order of `priority`, and cost nothing to
 * abort.
 *
 * @example
 * ```ts
 * provideRequestAborter(withRouteAbort(), withRequestLimit(6));
 * ```
 */
export function withRequestLimit(limit: number): RequestAborterFeature {
  checkCapacity(limit, 'withRequestLimit: the limit');
  const useFactory = () => {
    const scheduler = inject(Scheduler) as LimitScheduler;
    return (priority: RequestOptions['priority']) => limitPolicy(scheduler, priority);
  };
  return {
    ɵproviders: [
      { provide: Scheduler, useFactory: () => new LimitScheduler(limit) },
      { provide: REQUEST_LIMIT, useFactory },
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
