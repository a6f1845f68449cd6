export function isPlainObject(value: unknown): value is Record<string, unknown> {
  return !!value && (Object.getPrototypeOf(value) ?? Object.prototype) === Object.prototype;
}

type Container = unknown[] | Record<string, unknown>;

/**
 * A deep copy of data, of any depth, in which cycles and shared parts stay what they are. Class
 * instances are left as they are: `structuredClone` would strip their methods, overflows the stack
 * on deep data, and is several times slower on plain data.
 */
export function copy(value: unknown): unknown {
  const twins = new Map<Container, Container>();
  /** A container's twin is filled later, so that nothing recurses. */
  const twinOf = (item: unknown): unknown => {
    if (!item || typeof item !== 'object') return item;
    if (!Array.isArray(item) && !isPlainObject(item)) {
      return item instanceof ArrayBuffer || item instanceof Date ? structuredClone(item) : item;
    }
    let twin = twins.get(item);
    if (!twin) twins.set(item, (twin = Array.isArray(item) ? item.slice() : {}));
    return twin;
  };

  const root = twinOf(value);
  // This also visits the entries that are added meanwhile.
  twins.forEach((twin, source) => {
    if (Array.isArray(twin)) {
      for (let i = 0; i < twin.length; i++) twin[i] = twinOf(twin[i]);
      return;
    }
    // No spread: Angular's build turns it into a slow helper.
    for (const key in source) {
      // Assigning to this name would set the prototype, unless it is an own property already.
      if (key === '__proto__')
        Object.defineProperty(twin, key, { writable: true, enumerable: true });
      twin[key] = twinOf((source as Record<string, unknown>)[key]);
    }
  });
  return root;
}
