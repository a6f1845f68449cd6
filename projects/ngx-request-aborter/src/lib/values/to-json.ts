import { isPlainObject } from './copy';

/**
 * JSON text, or nothing if that would lose something. For a `'key'`, what `HttpClient` sends without
 * loss (`undefined`, a `Date`) is let through.
 */
export function toJson(value: unknown, use: 'key' | 'record'): string | undefined {
  const isKey = use === 'key';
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
      if (fits) return item;
      throw new TypeError();
    });
  } catch {
    return undefined;
  }
}
