export function isPlainObject(value: unknown): value is Record<string, unknown> {
  return !!value && (Object.getPrototypeOf(value) ?? Object.prototype) === Object.prototype;
}

/**
 * A deep copy of data. Class instances are left as they are: `structuredClone` would strip their
 * methods, and it is several times slower on plain data.
 */
export function copy(value: unknown, seen?: Map<unknown, unknown>): unknown {
  if (!value || typeof value !== 'object') return value;
  if (!Array.isArray(value) && !isPlainObject(value)) {
    return value instanceof ArrayBuffer || value instanceof Date ? structuredClone(value) : value;
  }
  const known = seen?.get(value);
  if (known) return known;

  const twin = (Array.isArray(value) ? [...value] : { ...value }) as Record<string, unknown>;
  seen?.set(value, twin);
  for (const key of Array.isArray(twin) ? twin.keys() : Object.keys(twin)) {
    const item = twin[key];
    if (item && typeof item === 'object')
      twin[key] = copy(item, (seen ??= new Map([[value, twin]])));
  }
  return twin;
}
