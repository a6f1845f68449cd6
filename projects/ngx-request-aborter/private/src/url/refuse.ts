import { show } from '../values/show';

type Place = 'host' | 'path' | 'query' | 'lists';

/** Throws the error for a value that cannot go in a URL. `where` is the method and template. */
export function refuse(where: string, name: string, value: unknown, place: Place): never {
  // Text that was meant for the query may be a secret.
  const shown = place === 'query' && typeof value === 'string' ? 'half a character' : show(value);
  const advice =
    typeof ngDevMode === 'undefined' || ngDevMode ? ` ${adviceFor(value, place)}.` : '';
  throw new TypeError(`${where} cannot take ${shown} for "${name}".${advice}`);
}

function adviceFor(value: unknown, place: Place): string {
  if (place === 'host') return 'A host takes letters, digits, "-" and "."';
  if (place === 'lists') return 'Lists in one query pair multiply. Give each its own pair';
  if (typeof value === 'string') {
    return place === 'path' ? 'That would be another path' : 'Cut text between characters';
  }
  if (value instanceof Date) return 'It is an invalid Date. Pass a valid one';
  if (typeof value === 'function') return 'Pass a value; call a signal to read it';
  if (place === 'path') return 'Pass a string or a number';
  return 'Pass what JSON can hold: no Set, Map, promise, file, invalid date, BigInt or circle';
}
