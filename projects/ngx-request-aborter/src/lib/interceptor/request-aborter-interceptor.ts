import type { HttpInterceptorFn } from '@angular/common/http';
import { untracked } from '@angular/core';
import { recordOf } from 'ngx-request-aborter/private';
import { Observable } from 'rxjs';
import { checkClient, noteInterceptor } from './check-set-up';
import { injectClientState } from './client-state';
import { contextOptionsOf } from './context-options';
import {
  checkInterceptorOptions,
  type RequestAborterInterceptorOptions,
} from './interceptor-options';
import { sendPlain } from './send-plain';
import { WayToBackend } from './way-to-backend';

/**
 * Lets the reads of a page that is being left give way to the next page's guards, resolvers and
 * chunks. Streams and `requestContext` need it too. It goes last, on the root client, in a
 * `withInterceptors` of its own. With `onLeave: 'keep'` it leaves plain requests as they are.
 *
 * - An interceptor after it would run again each time that a read is sent again. On the server,
 *   those of `app.config.server.ts` do come after it.
 * - A plain request is aborted only if it has `onLeave: 'abort'`, a `scope` or a `signal`. A write
 *   then errors with the reason. A read completes with no value, but errors at a timeout and at
 *   `abortAndClear()`.
 * - When an earlier interceptor retries with `next(request).pipe(retry(2))`, each attempt has its
 *   own events, and keeps the owner. After an abort, each fails with nothing sent, so give `retry`
 *   a count. It is a new request if the interceptor calls `next` again, or subscribes to a read
 *   over 10 s after it failed.
 * - A call whose `HttpContext` an interceptor replaces counts a second time, as a plain request of
 *   the page. If the new context is a `requestContext`, the call needs two slots of
 *   `withRequestLimit`, and enough such calls wait for each other for good.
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
    const way = new WayToBackend(injectClientState(), next, options);
    const record = recordOf(request);
    if (typeof ngDevMode === 'undefined' || ngDevMode) {
      const isLeftAlone =
        !record && options.onLeave === 'keep' && !contextOptionsOf(request.context);
      if (!isLeftAlone) checkClient(way.client.tree);
    }
    if (!record) return sendPlain(request, way);
    return new Observable((subscriber) => untracked(() => way.start(request, record, subscriber)));
  };
  if (typeof ngDevMode === 'undefined' || ngDevMode) noteInterceptor(interceptor);
  return interceptor;
}
