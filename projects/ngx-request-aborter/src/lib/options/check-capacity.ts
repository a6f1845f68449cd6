import { show } from '../values/show';

/** Throws unless `value` can be a number of requests at once. `Infinity` can. */
export function checkCapacity(value: number, what: string): void {
  if (value >= 1 && Math.floor(value) === value) return;
  throw new TypeError(`${what} must be a whole number, 1 or more, but got ${show(value)}.`);
}
