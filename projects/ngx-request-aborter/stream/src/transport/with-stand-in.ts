import type { HttpBackend, HttpHandler, HttpRequest } from '@angular/common/http';
import { type HttpEvents, INTERCEPTED_HANDLERS } from 'ngx-request-aborter/private';
import { Observable } from 'rxjs';
import type { StreamCall } from '../stream-call';
import { Detours } from './detours';

// Angular has no public way to run a client's interceptors to another backend. So this file and
// `Detours` use the private fields `handler`, `backend` and `chain`. `chainTo` throws if they are
// gone.
type Link = HttpHandler & { readonly backend?: Link };

const overriding = <T extends object>(object: T, name: string, value: unknown): T =>
  Object.create(object, { [name]: { value } });

/**
 * Sends a stream's request through its client and that client's interceptors, to what `standIn`
 * makes of the backend.
 */
export function sendToStandIn(
  call: StreamCall,
  request: HttpRequest<unknown>,
  standIn: (backend: HttpBackend) => HttpBackend,
): HttpEvents {
  const { site, where } = call.settings;
  return new Observable((subscriber) => {
    const detours = Detours.of(site.client.http);
    subscriber.add(detours.add(call, chainTo(detours.ownHandler, standIn, where)));
    site.client.request(request, call.settings).subscribe(subscriber);
  });
}

/** A handler with the interceptors of `own`, which is not changed. */
function chainTo(
  own: Link | undefined,
  standIn: (backend: HttpBackend) => HttpBackend,
  where: string,
): HttpHandler {
  // There are several with `withRequestsMadeViaParent()`.
  const handlers: Link[] = [];
  let last = own;
  // A backend of the app's may have such a field too, but only Angular's handler has a chain.
  for (; last?.backend && 'chain' in last; last = last.backend) handlers.push(last);
  if (!last || !handlers.length) {
    throw new Error(
      `${where} was not sent: a stream needs Angular's own HttpClient and HttpHandler. If you have replaced neither, this version of Angular needs a newer ngx-request-aborter.`,
    );
  }

  const backend = standIn(last);
  const end: HttpHandler = {
    handle(request) {
      const isIntercepted = handlers.some((handler) => INTERCEPTED_HANDLERS.has(handler));
      if (isIntercepted) return backend.handle(request);
      throw new Error(
        `${where} was not sent: a stream needs requestAborterInterceptor. Add withInterceptors([requestAborterInterceptor({ onLeave: 'keep' })]) to provideHttpClient(), last.`,
      );
    },
  };
  return handlers.reduceRight((next, handler) => overriding(handler, 'backend', next), end);
}
