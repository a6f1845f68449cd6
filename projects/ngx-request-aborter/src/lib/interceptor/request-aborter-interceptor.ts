import type { HttpInterceptorFn } from '@angular/common/http';
import { untracked } from '@angular/core';
import { Observable } from 'rxjs';
import { CallerContext } from '../contract/caller-context';
import { checkClient, noteInterceptor } from './check-set-up';
import { injectClientState } from './client-state';
import { contextOptionsOf } from './context-options';
import {
  checkInterceptorOptions,
  type RequestAborterInterceptorOptions,
} from './interceptor-options';
import { sendPlain } from './send-plain';
import { Wire } from './wire';

/**
 * Lets the reads of a page that is being left give way to the next page's guards, resolvers and
 * chunks. Streams and `requestContext` need it too. It goes last, on the root client, in a
 * `withInterceptors` of its own. With `onLeave: 'keep'` it leaves plain requests as they are.
 *
 * @example
 * ```ts
 * const providers = [
 *   provideHttpClient(withInterceptors([requestAborterInterceptor({ onLeave: 'keep' })])),
 *   provideRequestAborter(withRouteAbort()),
 * ];
 * ```
 */
export function requestAborterInterceptor(
  options: RequestAborterInterceptorOptions &
    Required<Pick<RequestAborterInterceptorOptions, 'onLeave'>>,
): HttpInterceptorFn;
/**
 * The interceptor, with `onLeave` left to its default.
 *
 * @deprecated With no `onLeave`, every plain read yields, which can show an old page's data and make
 * pages slower. Pass `onLeave: 'keep'`, or `'yield'` to go on as before.
 *
 * @example
 * ```ts
 * requestAborterInterceptor({ onLeave: 'keep' });
 * ```
 */
export function requestAborterInterceptor(
  options?: RequestAborterInterceptorOptions,
): HttpInterceptorFn;
export function requestAborterInterceptor(
  options: RequestAborterInterceptorOptions = {},
): HttpInterceptorFn {
  checkInterceptorOptions(options);

  const interceptor: HttpInterceptorFn = (request, next) => {
    const { tree, connections } = injectClientState();
    const wire = new Wire(next, connections, options);
    const own = request.context instanceof CallerContext && request.context.own;
    if (typeof ngDevMode === 'undefined' || ngDevMode) {
      if (own || options.onLeave !== 'keep' || contextOptionsOf(request)) checkClient(tree);
    }
    // An interceptor may lend a call's context to a write of its own, such as a token refresh.
    if (!own || own.method !== request.method) return sendPlain(request, wire, tree);
    return new Observable((subscriber) =>
      untracked(() =>
        wire.inOrder(request, own, subscriber, (observer) => wire.send(request, own, observer)),
      ),
    );
  };
  if (typeof ngDevMode === 'undefined' || ngDevMode) noteInterceptor(interceptor);
  return interceptor;
}
