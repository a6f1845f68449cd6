type Bag = Record<string, unknown>;

/** Fills the gaps in `params` from `defaults`. Only a default can point into the body. */
export function addDefaultParams(params: Bag, defaults: Bag | undefined, body: unknown): Bag {
  for (const name in defaults) if (!(name in params)) params[name] = valueOf(defaults[name], body);
  return params;
}

function valueOf(given: unknown, body: unknown): unknown {
  if (typeof given === 'string' && given[0] === '@') {
    return given
      .slice(1)
      .split('.')
      .reduce(
        (value, key) => (value instanceof FormData ? value.get(key) : (value as Bag)?.[key]),
        body,
      );
  }
  if (typeof given !== 'function') return given;
  try {
    return given(body);
  } catch (error) {
    // `(body) => body.id` also meets the calls that have no body.
    if (body == null && given.length) return undefined;
    throw error;
  }
}
