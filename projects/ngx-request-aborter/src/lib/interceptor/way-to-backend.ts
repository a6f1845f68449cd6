import type { HttpEvent, HttpHandlerFn, HttpRequest } from '@angular/common/http';
import { OrderedRead, type RequestRecord, Transfer } from 'ngx-request-aborter/private';
import type { Observer, Unsubscribable } from 'rxjs';
import type { ClientState } from './client-state';
import { contextOptionsOf, type LastStep } from './context-options';
import type { RequestAborterInterceptorOptions } from './interceptor-options';
import { isRepeatable } from './is-repeatable';
import { pastBrowserCache } from './past-browser-cache';

type Listener = Observer<HttpEvent<unknown>>;

/** The way from the interceptor to the backend, for calls, streams and plain requests alike. */
export class WayToBackend implements LastStep {
  constructor(
    readonly client: ClientState,
    readonly next: HttpHandlerFn,
    readonly options: RequestAborterInterceptorOptions,
  ) {}

  /**
   * Sends the request. A read goes through `OrderedRead`, so that yielding does not reorder
   * answers.
   */
  start(request: HttpRequest<unknown>, record: RequestRecord, observer: Listener): Unsubscribable {
    const { connections } = this.client;
    if (!connections || !record.tracked.settings.isRead) {
      return this.#runPolicies(request, record, observer);
    }
    const keepsOrder = this.options.keepOrder ?? true;
    return new OrderedRead(request, observer, { connections, record, keepsOrder }).follow((read) =>
      this.#runPolicies(request, record, read),
    );
  }

  #runPolicies(request: HttpRequest<unknown>, record: RequestRecord, observer: Listener) {
    const own = contextOptionsOf(request.context);
    if (!own) return this.send(request, record, observer);
    return own.run(request, record, this).subscribe(observer);
  }

  send(given: HttpRequest<unknown>, record: RequestRecord, observer: Listener): Unsubscribable {
    const { client, next, options } = this;
    const { connections } = client;
    const pool = connections?.poolOf(given.url, options.connections);
    if (!connections || !pool) return next(given).subscribe(observer);

    const needsHeader = client.backend === 'xhr' && record.freshness.reachesServer;
    return new Transfer(needsHeader ? pastBrowserCache(given) : given, observer, {
      connections,
      pool,
      record,
      backend: next,
      resends: !!options.resend,
      isRepeatable: (request) => isRepeatable(request, connections.timings),
    });
  }
}
