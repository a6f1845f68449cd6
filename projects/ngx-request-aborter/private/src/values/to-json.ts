import { isPlainObject } from './copy';

/**
 * JSON text, or nothing if that would lose something. For a `'key'`, what `HttpClient` sends without
 * loss (`undefined`, a `Date`) is let through. A cycle gives nothing, and so does data that is
 * nested deeper than the engine can write.
 *
 * @param longest - It gives up as soon as the text is sure to have more characters.
 */
export function toJson(
  value: unknown,
  use: 'key' | 'record',
  longest = Infinity,
): string | undefined {
  const isKey = use === 'key';
  let leastLength = 0;
  try {
    return JSON.stringify(value, function (this: Record<string, unknown>, name, item: unknown) {
      const raw = this[name];
      const fits =
        raw === null ||
        typeof raw === 'string' ||
        typeof raw === 'boolean' ||
        Number.isFinite(raw) ||
        Array.isArray(raw) ||
        isPlainObject(raw) ||
        (isKey && (raw === undefined || raw instanceof Date));
      leastLength += 1 + (typeof raw === 'string' ? raw.length : 0);
      if (fits && leastLength <= longest) return item;
      throw new TypeError();
    });
  } catch {
    return undefined;
  }
}
