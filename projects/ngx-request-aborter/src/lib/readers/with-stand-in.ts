import { type HttpBackend, type HttpClient, type HttpHandler } from '@angular/common/http';
import { CLIENT_STATES } from '../interceptor/client-state';

// Angular has no public way to run a client's interceptors to another backend. So this file alone
// reads two private fields, `handler` and `backend`, and throws if they are gone.
type Link = HttpHandler & { readonly backend?: Link };

const overriding = <T extends object>(object: T, name: string, value: unknown): T =>
  Object.create(object, { [name]: { value } });

/** A view of `http` whose requests end at what `standIn` makes of its backend. `http` is not changed. */
export function withStandIn(
  http: HttpClient,
  standIn: (backend: HttpBackend) => HttpBackend,
  where: string,
): HttpClient {
  // There are several with `withRequestsMadeViaParent()`.
  const handlers: Link[] = [];
  let last = (http as unknown as { handler?: Link }).handler;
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
      if (handlers.some((handler) => CLIENT_STATES.has(handler))) return backend.handle(request);
      throw new Error(
        `${where} was not sent: a stream needs requestAborterInterceptor. Add withInterceptors([requestAborterInterceptor({ onLeave: 'keep' })]) to provideHttpClient(), last.`,
      );
    },
  };
  const first = handlers.reduceRight((next, handler) => overriding(handler, 'backend', next), end);
  return overriding(http, 'handler', first);
}
