import type { HttpInterceptorFn } from '@angular/common/http';
import { EnvironmentInjector, inject, untracked } from '@angular/core';
import { Observable } from 'rxjs';
import { CallerContext } from '../contract/caller-context';
import { backendOf, isAngularBackend } from '../host/backends';
import { OwnerTree } from '../owners/owner-tree';
import { Connections } from '../scheduling/connections';
import { checkClient, noteInterceptor } from './check-set-up';
import { INTERCEPTORS } from './interceptor-chain';
import {
  checkInterceptorOptions,
  type RequestAborterInterceptorOptions,
} from './interceptor-options';
import { sendPlain } from './send-plain';
import type { StreamRequest } from './stream-request';
import { Wire } from './wire';

/** What the interceptor needs of the app, for the `HttpClient` of one injector. */
interface ClientState {
  readonly tree: OwnerTree;
  readonly connections?: Connections;
}

/**
 * Lets the next page's requests go before the waiting reads of a page that was left. It goes last,
 * on the root client, in a `withInterceptors` of its own.
 */
export function requestAborterInterceptor(
  options: RequestAborterInterceptorOptions = {},
): HttpInterceptorFn {
  checkInterceptorOptions(options);
  options = { ...options };
  // Each `inject` adds to the cost of every request.
  const clients = new WeakMap<EnvironmentInjector, ClientState>();

  const interceptor: HttpInterceptorFn = (request: StreamRequest, next) => {
    const injector = inject(EnvironmentInjector);
    let client = clients.get(injector);
    if (!client) clients.set(injector, (client = injectClientState(injector)));
    if (request.ɵopen) return request.ɵopen(request, next, client.connections, options.connections);

    const wire = new Wire(next, client.connections, options);
    const own = request.context instanceof CallerContext && request.context.own;
    // An interceptor may lend a call's context to a write of its own, such as a token refresh.
    if (!own || own.method !== request.method) return sendPlain(request, wire, client.tree);
    return new Observable((subscriber) =>
      untracked(() =>
        wire.inOrder(request, own, subscriber, (observer) => wire.send(request, own, observer)),
      ),
    );
  };
  INTERCEPTORS.add(interceptor);
  if (typeof ngDevMode === 'undefined' || ngDevMode) noteInterceptor();
  return interceptor;
}

function injectClientState(injector: EnvironmentInjector): ClientState {
  const tree = inject(OwnerTree);
  if (!tree.host.window) return { tree };
  if (typeof ngDevMode === 'undefined' || ngDevMode) checkClient(injector, tree);
  return isAngularBackend(backendOf(injector))
    ? { tree, connections: inject(Connections) }
    : { tree };
}
