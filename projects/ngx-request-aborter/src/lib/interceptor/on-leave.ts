import { show } from '../values/show';

/**
 * What happens to a plain read when its page is left.
 *
 * - `'keep'` leaves it alone.
 * - `'abort'` ends it, and its subscriber completes with no value.
 * - `'yield'` lets the next page's requests go first if it still waits for a connection. Its answer
 *   then comes late, and may land on top of newer data.
 */
export type OnLeave = 'yield' | 'abort' | 'keep';

export function checkOnLeave(value: unknown, where: string): OnLeave {
  if (value === 'yield' || value === 'abort' || value === 'keep') return value;
  throw new TypeError(
    `${where}: "onLeave" must be "yield", "abort" or "keep", but got ${show(value)}.`,
  );
}
