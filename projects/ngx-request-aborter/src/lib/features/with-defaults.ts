import { DEFAULTS } from '../options/defaults';
import type { RequestOptions } from '../options/request-options';
import { toLayer } from '../options/to-layer';
import type { RequestAborterFeature } from './provide-request-aborter';

/**
 * Options for every resource and requester. Those that decide a result's type are left out, as the
 * compiler could not see them.
 */
export function withDefaults(
  options: Omit<RequestOptions, 'schema' | 'observe' | 'responseType'>,
): RequestAborterFeature {
  const layer = toLayer(options, 'withDefaults');
  return { ɵproviders: [{ provide: DEFAULTS, useValue: layer, multi: true }] };
}
