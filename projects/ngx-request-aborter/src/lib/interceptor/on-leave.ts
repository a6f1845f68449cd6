import type { Rule } from 'ngx-request-aborter/private';

/**
 * What happens to a plain read when its page is left.
 *
 * - `'keep'` leaves it alone.
 * - `'abort'` ends it, and its subscriber completes with no value.
 * - `'yield'` lets the next page's requests go first if it still waits for a connection. Its answer
 *   then comes late, and may land on top of newer data.
 *
 * Under `'yield'`, the subscriber and your interceptors still get one `Sent` event, one answer and
 * one completion. A change of parameters that keeps the component makes no read yield. A read is
 * sent twice if the library wrongly takes it for unsent, as when it is redirected, has a low
 * priority, mixes credentials or was sent just then. These never yield:
 *
 * - a read that reports progress, or whose answer is being delivered;
 * - a `blob` or `arraybuffer` read, unless its own `requestContext` says `'yield'`;
 * - a `keepalive` request, which Chromium does not close;
 * - a read with a `DPoP` or `Signature` header, whose proof is good only once;
 * - a read that a service worker may answer, unless it has `ngsw-bypass`;
 * - any read on the server, or on another backend than Angular's fetch or XHR, as in tests.
 */
export type OnLeave = 'yield' | 'abort' | 'keep';

export const ON_LEAVE = {
  expects: '"yield", "abort" or "keep"',
  test: (value: unknown) => value === 'yield' || value === 'abort' || value === 'keep',
} satisfies Rule;
