import type { HttpRequest } from '@angular/common/http';
import { show } from '../values/show';
import { checkOnLeave, type OnLeave } from './on-leave';

export const WHERE = 'requestAborterInterceptor';

/** Options of `requestAborterInterceptor`. */
export interface RequestAborterInterceptorOptions {
  /** What happens to a plain read when its page is left. Default `'yield'`. */
  onLeave?: OnLeave | ((request: HttpRequest<unknown>) => OnLeave);
  /** How many requests an origin serves at once. Default: 6 on HTTP/1.1, else no limit. */
  connections?: number;
}

export function checkInterceptorOptions(options: RequestAborterInterceptorOptions): void {
  if (typeof ngDevMode === 'undefined' || ngDevMode) {
    if (Object(options) !== options || 'urlWithParams' in options) {
      throw new TypeError(
        `Call it: withInterceptors([${WHERE}()]). It takes an object, or nothing.`,
      );
    }
    const unknown = Object.keys(options).find((name) => !/^(onLeave|connections)$/.test(name));
    if (unknown)
      throw new TypeError(`${WHERE}: unknown option "${unknown}". Use onLeave, connections.`);
  }
  const { onLeave = 'yield', connections = 1 } = options;
  if (typeof onLeave !== 'function') checkOnLeave(onLeave, WHERE);
  if (!(connections >= 1 && Math.floor(connections) === connections)) {
    throw new TypeError(
      `${WHERE}: "connections" must be a whole number, 1 or more, but got ${show(connections)}.`,
    );
  }
}
