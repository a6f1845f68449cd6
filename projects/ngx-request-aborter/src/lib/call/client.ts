import { HttpBackend, HttpClient, HttpHandler, type HttpRequest } from '@angular/common/http';
import { DestroyRef, EnvironmentInjector, inject } from '@angular/core';
import { AbortError } from 'ngx-request-aborter/core';
import { Observable } from 'rxjs';
import type { HttpEvents } from '../contract/policy';
import { isFetchBackend, parentOf } from '../host/backends';

/** The `HttpClient` of an injection context. A route's own ends with the route's injector. */
export class Client {
  readonly http = inject(HttpClient);
  readonly isRoot: boolean;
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
        this.#goesSilent = isFetchBackend(backend) && backend.destroyRef === this.#lifetime;
        return;
      }
      injector = parentOf(injector);
    }
  }

  request(
    request: HttpRequest<unknown>,
    { where, isRead }: { readonly where: string; readonly isRead: boolean },
    http = this.http,
  ): HttpEvents {
    const events = http.request(request);
    const lifetime = this.#lifetime;
    if (!lifetime) return events;

    return new Observable((subscriber) => {
      const abort = () =>
        subscriber.error(new AbortError('Its injector was destroyed', 'destroyed'));
      if (lifetime.destroyed) {
        if (isRead && this.#goesSilent) return abort();
        // No abort, which would be quiet: the user's work is lost.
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
