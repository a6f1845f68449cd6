import { refuse } from './refuse';

/** Whether `text` needs neither a check nor encoding, as most names and values do. */
export const isPlainText = (text: string): boolean => /^[\w.-]*$/.test(text);

/** Percent-encodes text, less the few marks that mean nothing inside a segment or a value. */
export function encode(text: string): string {
  if (isPlainText(text)) return text;
  return encodeURIComponent(text).replace(/%(3A|2C|40|24)/g, decodeURIComponent);
}

/** The texts that a value stands for in a query: none, one, or one for each item. */
export function queryTexts(where: string, name: string, value: unknown): string[] {
  // The name is encoded too, so it is checked for a lone surrogate as well.
  toText(where, name, name, 'query');
  if (!Array.isArray(value)) return value == null ? [] : [toText(where, name, value, 'query')];
  return value.filter((item) => item != null).map((item) => toText(where, name, item, 'query'));
}

/** A value as encoded text that fills a path segment and cannot leave it. */
export function pathText(where: string, name: string, value: unknown): string {
  if (Number.isSafeInteger(value)) return `${value}`;
  const toItem = (item: unknown): string =>
    item == null || item !== item
      ? refuse(where, name, item, 'path')
      : toText(where, name, item, 'path');
  const text = Array.isArray(value) ? value.map(toItem).join() : toItem(value);
  return /^\.{0,2}$/.test(text) ? refuse(where, name, text, 'path') : encode(text);
}

export function hostText(where: string, name: string, value: unknown): string {
  const text = typeof value === 'string' || Number.isFinite(value) ? `${value}` : '';
  return /^[a-z\d.-]+$/i.test(text) ? text : refuse(where, name, value, 'host');
}

function toText(where: string, name: string, value: unknown, place: 'path' | 'query'): string {
  if (typeof value === 'string') {
    return /\p{Cs}/u.test(value) ? refuse(where, name, value, 'query') : value;
  }
  if (Object(value) !== value && typeof value !== 'symbol') return `${value}`;
  const json = toJson(value as object);
  // A date of any library, or an id with a `toJSON`, stands for its text.
  if (json?.[0] === '"') return toText(where, name, JSON.parse(json), place);
  return json && place === 'query' ? json : refuse(where, name, value, place);
}

/** Nothing if JSON would lose the value, as it does an invalid date, a `Set` or a promise. */
function toJson(value: object): string | undefined {
  try {
    const json = JSON.stringify(value);
    // A promise of zone.js has fields of its own.
    if (typeof (value as PromiseLike<unknown>).then === 'function') return undefined;
    return json === 'null' || (json === '{}' && Symbol.toStringTag in value) ? undefined : json;
  } catch {
    return undefined;
  }
}
