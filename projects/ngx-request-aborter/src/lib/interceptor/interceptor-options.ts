import type { HttpRequest } from '@angular/common/http';
import { CAPACITY, checkOptions, type Rules } from 'ngx-request-aborter/private';
import { ON_LEAVE, type OnLeave } from './on-leave';

export const WHERE = 'requestAborterInterceptor';

/** Options of `requestAborterInterceptor`. */
export interface RequestAborterInterceptorOptions {
  /**
   * What happens to a plain read when its page is left. Always set it: `'keep'` changes nothing,
   * and leaving it out is deprecated.
   *
   * @defaultValue `'yield'` (deprecated)
   */
  onLeave?: OnLeave | ((request: HttpRequest<unknown>) => OnLeave);
  /**
   * How many requests an origin serves at once. Reads beyond that number count as waiting, although
   * on HTTP/2 they have reached the server.
   *
   * An `http:` origin is HTTP/1.1. For an `https:` one, the browser's resource timing tells. While
   * the protocol is unknown, nothing yields.
   *
   * @defaultValue 6 on HTTP/1.1
   */
  connections?: number;
  /**
   * Whether old reads that the server has begun are cut too, newest first and only as many as are
   * needed, and sent again. It suits a server that stops working when its client leaves.
   *
   * @defaultValue `false`
   */
  resend?: boolean;
  /**
   * Whether reads of one endpoint answer in order, although one of them has yielded. If all your
   * pages read one endpoint, nothing yields. Turn this off then, but only if no two answers go to
   * the same place.
   *
   * Two reads have one endpoint if their origins and paths match. The query does not count, and an
   * id matches any segment. An id is a number, a UUID, or a route parameter of the page that made
   * the read (for a guard or a resolver, the target page).
   *
   * - An old read is not delayed if the new page reads its endpoint.
   * - If it has yielded already, the new answer waits for it. While any read is held, the answer
   *   also waits for an old read that the server has begun.
   * - That wait lasts 10 s at most. No answer waits for a read that the navigation will abort.
   * - Reads of different endpoints can still swap, and a held answer can come after a later
   *   write's.
   *
   * @defaultValue `true`
   */
  keepOrder?: boolean;
  /**
   * Picks the plain POSTs that only read, such as searches and GraphQL queries, unless their
   * `requestContext` says `safe: false`. They may be sent twice.
   */
  safe?: (request: HttpRequest<unknown>) => boolean;
}

const RULES: Rules = {
  onLeave: {
    expects: '"yield", "abort" or "keep", or a function',
    test: (value: unknown) => typeof value === 'function' || ON_LEAVE.test(value),
  },
  connections: CAPACITY,
  resend: 'boolean',
  keepOrder: 'boolean',
  safe: 'function',
};

export function checkInterceptorOptions(options: RequestAborterInterceptorOptions): void {
  if (typeof ngDevMode === 'undefined' || ngDevMode) {
    if (Object(options) !== options || 'urlWithParams' in options) {
      throw new TypeError(
        `Call it: withInterceptors([${WHERE}({ onLeave: 'keep' })]). It takes an object.`,
      );
    }
  }
  checkOptions(options, WHERE, RULES);
}
