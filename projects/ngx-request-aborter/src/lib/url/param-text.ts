import { show } from '../options/show';

/** Throws the error for a value that cannot go in a URL. `where` is the method and template. */
export function refuse(where: string, name: string, problem: string, fix: string): never {
  throw new TypeError(`${where} cannot take ${problem} for "${name}". ${fix}.`);
}

/** Percent-encodes text, less the few marks that mean nothing inside a segment or a value. */
export function encode(text: string): string {
  if (/^[\w.-]*$/.test(text)) return text;
  return encodeURIComponent(text).replace(/%(3A|2C|40|24)/g, decodeURIComponent);
}

/** The texts that a value stands for in a query: none, one, or one for each item. */
export function queryTexts(where: string, name: string, value: unknown): string[] {
  // The name is encoded too, so it must be whole text as well.
  toText(where, name, name);
  if (!Array.isArray(value)) return value == null ? [] : [toText(where, name, value)];
  return value.filter((item) => item != null).map((item) => toText(where, name, item));
}

/** A value as encoded text that fills a path segment and cannot leave it. */
export function pathText(where: string, name: string, value: unknown): string {
  if (Number.isSafeInteger(value)) return `${value}`;
  const toItem = (item: unknown): string =>
    (typeof item === 'object' && !(item instanceof Date)) || item === undefined || item !== item
      ? refuse(where, name, show(item), 'Pass a string or a number')
      : toText(where, name, item);
  const text = Array.isArray(value) ? value.map(toItem).join() : toItem(value);
  if (/^\.{0,2}$/.test(text)) refuse(where, name, show(text), 'That would be another path');
  return encode(text);
}

export function hostText(where: string, name: string, value: unknown): string {
  const text = typeof value === 'string' || Number.isFinite(value) ? `${value}` : '';
  if (/^[a-z\d.-]+$/i.test(text)) return text;
  return refuse(where, name, show(value), 'A host takes letters, digits, "-" and "."');
}

function toText(where: string, name: string, value: unknown): string {
  if (typeof value === 'string') {
    const isWhole = !/\p{Cs}/u.test(value);
    return isWhole ? value : refuse(where, name, 'half a character', 'Cut text between characters');
  }
  if (value instanceof Date) {
    return value.toJSON() ?? refuse(where, name, 'an invalid Date', 'Pass a valid one');
  }
  if (typeof value === 'function' || typeof value === 'symbol') {
    refuse(where, name, show(value), 'Pass a value; call a signal to read it');
  }
  if (typeof value !== 'object') return `${value}`;
  if (value instanceof Set || value instanceof Map) {
    refuse(where, name, 'a Set or a Map', 'Pass an array or a plain object');
  }
  try {
    return JSON.stringify(value);
  } catch {
    return refuse(where, name, 'a circular object or a BigInt', 'Pass what JSON can hold');
  }
}
