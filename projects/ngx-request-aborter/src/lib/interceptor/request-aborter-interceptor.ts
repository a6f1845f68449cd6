import { HttpBackend, type HttpInterceptorFn } from '@angular/common/http';
import { inject, InjectionToken } from '@angular/core';
import { Connections } from '../connections/connections';
import { CallerContext } from '../contract/caller-context';
import { isAngularBackend } from '../host/backends';
import { OwnerTree } from '../owners/owner-tree';
import {
  checkInterceptorOptions,
  type RequestAborterInterceptorOptions,
  WHERE,
} from './interceptor-options';
import { sendPlain } from './send-plain';
import { INTERCEPTORS, type StreamRequest } from './stream-request';
import { Wire } from './wire';

/** One token, as each `inject` adds to the cost of every request. */
const APP = /* @__PURE__ */ new InjectionToken(WHERE, {
  factory: () => {
    const tree = inject(OwnerTree);
    const canYield = tree.host.window && isAngularBackend(inject(HttpBackend));
    return { tree, connections: canYield && inject(Connections) };
  },
});

/**
 * Lets the reads of a page that was left give their connections to the next page, and sends them
 * again later. It goes last, on the root client, in a `withInterceptors` of its own.
 */
export function requestAborterInterceptor(
  options: RequestAborterInterceptorOptions = {},
): HttpInterceptorFn {
  checkInterceptorOptions(options);
  const { onLeave = 'yield', connections: capacity } = options;

  const interceptor: HttpInterceptorFn = (request: StreamRequest, next) => {
    const { tree, connections } = inject(APP);
    if (request.ɵopen) return request.ɵopen(request, next, connections, capacity);

    const wire = new Wire(next, connections, capacity);
    const own = request.context instanceof CallerContext && request.context.own;
    // An interceptor may lend a call's context to a write of its own, such as a token refresh.
    return own && own.method === request.method
      ? wire.afterPolicies(request, own.waiters, own.isRead)
      : sendPlain(request, wire, tree, onLeave);
  };
  INTERCEPTORS.add(interceptor);
  return interceptor;
}
