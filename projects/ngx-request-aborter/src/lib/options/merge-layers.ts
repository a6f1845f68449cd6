import type { Layer } from './to-layer';

/** Later layers win; `headers` and `params` merge by key. */
export function mergeLayers(layers: readonly Layer[]): Layer {
  return layers.reduce(
    (merged, layer) => ({
      ...merged,
      ...layer,
      headers: { ...merged.headers, ...layer.headers },
      params: { ...merged.params, ...layer.params },
    }),
    {},
  );
}

/** A layer less what could lose or repeat a write that did not ask for it. */
export function withoutReadPolicies(layer: Layer): Layer {
  const rest = { ...layer };
  delete rest.abortOnLeave;
  delete rest.retry;
  if (rest.overlap === 'latest') delete rest.overlap;
  return rest;
}
