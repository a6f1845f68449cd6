import type { HttpRequest } from '@angular/common/http';
import { checkCapacity } from '../options/check-capacity';
import { checkNames } from '../options/check-names';
import { show } from '../values/show';
import { checkOnLeave, type OnLeave } from './on-leave';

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

export function checkInterceptorOptions(options: RequestAborterInterceptorOptions): void {
  if (typeof ngDevMode === 'undefined' || ngDevMode) {
    if (Object(options) !== options || 'urlWithParams' in options) {
      throw new TypeError(
        `Call it: withInterceptors([${WHERE}({ onLeave: 'keep' })]). It takes an object.`,
      );
    }
    checkNames(options, WHERE, ['onLeave', 'connections', 'resend', 'keepOrder', 'safe']);
  }
  const { onLeave = 'yield', connections = 1, resend, keepOrder, safe } = options;
  if (typeof onLeave !== 'function') checkOnLeave(onLeave, WHERE);
  checkCapacity(connections, `${WHERE}: "connections"`);
  for (const [name, value] of Object.entries({ resend, keepOrder, safe })) {
    const type = name === 'safe' ? 'function' : 'boolean';
    if (value !== undefined && typeof value !== type) {
      const problem =
        typeof ngDevMode === 'undefined' || ngDevMode ? `must be a ${type}, but got` : 'cannot be';
      throw new TypeError(`${WHERE}: "${name}" ${problem} ${show(value)}.`);
    }
  }
}
