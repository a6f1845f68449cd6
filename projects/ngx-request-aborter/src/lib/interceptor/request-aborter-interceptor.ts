import type { HttpInterceptorFn } from '@angular/common/http';
import { untracked } from '@angular/core';
import { Observable } from 'rxjs';
import { CallerContext } from '../contract/caller-context';
import { noteInterceptor } from './check-set-up';
import { injectClientState } from './client-state';
import {
  checkInterceptorOptions,
  type RequestAborterInterceptorOptions,
} from './interceptor-options';
import { sendPlain } from './send-plain';
import { Wire } from './wire';

/**
 * Lets the next page's requests go before the waiting reads of a page that was left. It goes last,
 * on the root client, in a `withInterceptors` of its own.
 *
 * @example
 * ```ts
 * const providers = [
 *   provideHttpClient(withInterceptors([requestAborterInterceptor()])),
 *   provideRequestAborter(withRouteAbort()),
 * ];
 * ```
 */
export function requestAborterInterceptor(
  options: RequestAborterInterceptorOptions = {},
): HttpInterceptorFn {
  checkInterceptorOptions(options);

  const interceptor: HttpInterceptorFn = (request, next) => {
    const { tree, connections } = injectClientState();
    const wire = new Wire(next, connections, options);
    const own = request.context instanceof CallerContext && request.context.own;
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
