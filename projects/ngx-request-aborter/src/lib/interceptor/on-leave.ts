import { show } from '../values/show';

/**
 * What happens to a plain read when its page is left. `'yield'` gives its connection up when that
 * is needed and sends it again later, `'abort'` ends it, and `'keep'` leaves it alone.
 */
export type OnLeave = 'yield' | 'abort' | 'keep';

export function checkOnLeave(value: unknown, where: string): OnLeave {
  if (value === 'yield' || value === 'abort' || value === 'keep') return value;
  throw new TypeError(
    `${where}: "onLeave" must be "yield", "abort" or "keep", but got ${show(value)}.`,
  );
}
