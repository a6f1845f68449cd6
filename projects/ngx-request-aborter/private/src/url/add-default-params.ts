import { Coded, plain } from './coded';

type Bag = Record<string, unknown>;

/** Fills the gaps in `params` from `defaults`. Only a default can point into the body. */
export function addDefaultParams(params: Bag, defaults: Bag | undefined, body: unknown): Bag {
  for (const name in defaults) if (!(name in params)) params[name] = valueOf(defaults[name], body);
  return params;
}

/** Whether a default takes its value from the body. */
export function readsBody(given: unknown): boolean {
  return typeof given === 'function' ? given.length > 0 : (plain(given) as string)?.[0] === '@';
}

function valueOf(given: unknown, body: unknown): unknown {
  if (given instanceof Coded) {
    const value = valueOf(given.value, body);
    return value == null ? value : new Coded(value, given.codec);
  }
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
