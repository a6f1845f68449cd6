import {
  callRules,
  DEFAULTS,
  POLICIES,
  type RequestOptions,
  toChecked,
} from 'ngx-request-aborter/private';
import type { RequestAborterFeature } from './provide-request-aborter';

/**
 * Options for every resource and requester. Those that decide a result's type are left out, as the
 * compiler could not see them.
 *
 * @example
 * ```ts
 * provideRequestAborter(withDefaults({ baseUrl: '/api', timeout: 10_000, retry: 2 }));
 * ```
 */
export function withDefaults(
  options: Omit<RequestOptions, 'schema' | 'observe' | 'responseType'>,
): RequestAborterFeature {
  const level = toChecked(options, 'withDefaults', callRules(POLICIES));
  return { ɵproviders: [{ provide: DEFAULTS, useValue: level, multi: true }] };
}
