import { DEFAULTS } from '../options/defaults';
import type { RequestOptions } from '../options/request-options';
import { toChecked } from '../options/checked-options';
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
  const level = toChecked(options, 'withDefaults');
  return { ɵproviders: [{ provide: DEFAULTS, useValue: level, multi: true }] };
}
