import type { HttpRequest } from '@angular/common/http';
import { CAPACITY, checkOptions, type Rules } from 'ngx-request-aborter/private';
import { ON_LEAVE, type OnLeave } from './on-leave';

export const WHERE = 'requestAborterInterceptor';

/** Options of `requestAborterInterceptor`. */
export interface RequestAborterInterceptorOptions {
  /** What happens to a plain read when its page is left. Always set it: `'keep'` changes nothing. */
  onLeave?: OnLeave | ((request: HttpRequest<unknown>) => OnLeave);
  /** How many requests an origin serves at once. Default: 6 on HTTP/1.1, else no limit. */
  connections?: number;
  /**
   * Whether old reads that the server has begun are cut too, and sent again. It suits a server that
   * stops working when its client leaves. Default false.
   */
  resend?: boolean;
  /** Whether reads of one endpoint answer in order, although one of them has yielded. Default true. */
  keepOrder?: boolean;
  /** Picks the plain POSTs that only read, such as searches and GraphQL queries. */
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
