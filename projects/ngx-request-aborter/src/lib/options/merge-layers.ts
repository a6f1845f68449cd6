import { emptyRecord } from '../url/to-param-record';
import type { Layer } from './to-layer';

/** Later layers win; `headers` and `params` merge by key. */
export function mergeLayers(layers: readonly Layer[]): Layer {
  const merged: Layer = {};
  const headers = {};
  const params = emptyRecord();
  for (const layer of layers) {
    Object.assign(merged, layer);
    Object.assign(headers, layer.headers);
    Object.assign(params, layer.params);
  }
  return Object.assign(merged, { headers, params });
}

/** A layer less what could lose or repeat a write that did not ask for it. */
export function withoutReadPolicies(layer: Layer): Layer {
  const rest = { ...layer };
  delete rest.abortOnLeave;
  delete rest.retry;
  if (rest.overlap === 'latest') delete rest.overlap;
  return rest;
}
