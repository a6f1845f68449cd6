import type { Rule } from 'ngx-request-aborter/private';

/**
 * What happens to a plain read when its page is left.
 *
 * - `'keep'` leaves it alone.
 * - `'abort'` ends it, and its subscriber completes with no value.
 * - `'yield'` lets the next page's requests go first if it still waits for a connection. Its answer
 *   then comes late, and may land on top of newer data.
 */
export type OnLeave = 'yield' | 'abort' | 'keep';

export const ON_LEAVE = {
  expects: '"yield", "abort" or "keep"',
  test: (value: unknown) => value === 'yield' || value === 'abort' || value === 'keep',
} satisfies Rule;
