import { HttpBackend, HttpClient, HttpHandler, type HttpRequest } from '@angular/common/http';
import { DestroyRef, EnvironmentInjector, inject } from '@angular/core';
import { AbortError } from 'ngx-request-aborter/core';
import { Observable } from 'rxjs';
import { injectBackendKind, kindOfBackend, parentOf } from '../host/backends';
import type { HttpEvents } from '../pipeline/http-policy';

/** The `HttpClient` of an injection context. A route's own ends with the route's injector. */
export class Client {
  readonly http = inject(HttpClient);
  readonly isRoot: boolean;
  readonly usesFetch = injectBackendKind() === 'fetch';
  /** Of the injector that has its interceptors, unless that is the root. */
  readonly #lifetime?: DestroyRef;
  /** A fetch backend stops answering when its injector is destroyed. */
  readonly #goesSilent?: boolean;

  constructor(root: EnvironmentInjector) {
    this.isRoot = this.http === root.get(HttpClient, null);
    let injector = inject(EnvironmentInjector) as EnvironmentInjector | null;
    while (injector && injector !== root) {
      if (injector.get(HttpHandler, null, { self: true })) {
        const backend = injector.get(HttpBackend, null, { self: true });
        this.#lifetime = injector.get(DestroyRef);
        this.#goesSilent =
          kindOfBackend(backend) === 'fetch' &&
          (backend as { destroyRef?: unknown }).destroyRef === this.#lifetime;
        return;
      }
      injector = parentOf(injector);
    }
  }

  request(
    request: HttpRequest<unknown>,
    { where, isRead }: { readonly where: string; readonly isRead: boolean },
  ): HttpEvents {
    const events = this.http.request(request);
    const lifetime = this.#lifetime;
    if (!lifetime) return events;

    return new Observable((subscriber) => {
      const abort = () =>
        subscriber.error(new AbortError('Its injector was destroyed', 'destroyed'));
      if (lifetime.destroyed) {
        if (isRead && this.#goesSilent) return abort();
        // Not an `AbortError`: apps ignore those, and nobody would learn that the request was lost.
        throw new Error(
          `${where} was not sent, as the injector of its HttpClient was destroyed.` +
            (typeof ngDevMode === 'undefined' || ngDevMode
              ? ' Its interceptors went with the route that provides it. Create the resource in a root service, or move provideHttpClient() to the root.'
              : ''),
        );
      }
      if (this.#goesSilent) {
        const forget = lifetime.onDestroy(abort);
        subscriber.add(() => lifetime.destroyed || forget());
      }
      events.subscribe(subscriber);
    });
  }
}
