export function isPlainObject(value: unknown): value is Record<string, unknown> {
  return !!value && (Object.getPrototypeOf(value) ?? Object.prototype) === Object.prototype;
}

/**
 * A deep copy of data. Class instances are left as they are: `structuredClone` would strip their
 * methods, and it is several times slower on plain data.
 */
export function copy(value: unknown): unknown {
  try {
    return copyOf(value);
  } catch {
    // Only a cycle overflows the stack. It is too rare to make every copy look out for one.
    return copyOf(value, new Map());
  }
}

function copyOf(value: unknown, seen?: Map<unknown, unknown>): unknown {
  if (!value || typeof value !== 'object') return value;
  if (seen?.has(value)) return seen.get(value);
  if (Array.isArray(value)) {
    const items = value.slice();
    seen?.set(value, items);
    for (let i = 0; i < items.length; i++) items[i] = copyOf(items[i], seen);
    return items;
  }
  if (!isPlainObject(value)) {
    return value instanceof ArrayBuffer || value instanceof Date ? structuredClone(value) : value;
  }
  // No spread: Angular's build turns it into a slow helper.
  const twin: Record<string, unknown> = {};
  seen?.set(value, twin);
  for (const key in value) {
    // Assigning to this name would set the prototype, unless it is an own property already.
    if (key === '__proto__') Object.defineProperty(twin, key, { writable: true, enumerable: true });
    const item = value[key];
    twin[key] = typeof item === 'object' ? copyOf(item, seen) : item;
  }
  return twin;
}
