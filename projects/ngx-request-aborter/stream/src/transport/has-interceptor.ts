import {
  HttpBackend,
  HttpHandler,
  type HttpInterceptorFn,
  withInterceptors,
} from '@angular/common/http';
import { EnvironmentInjector, type ValueProvider } from '@angular/core';
import { ɵINTERCEPTORS } from 'ngx-request-aborter';

/**
 * Whether the requests of this injector's `HttpClient` pass `requestAborterInterceptor`. Sending one
 * to find out would be too late for a POST.
 */
export function hasInterceptor(injector: EnvironmentInjector): boolean {
  // Angular does not export the token. The specs that run on each end of the peer range hold this.
  const [{ provide }] = withInterceptors([(request, next) => next(request)]).ɵproviders as [
    ValueProvider,
  ];
  const own = injector.get<HttpInterceptorFn[]>(provide, [], { self: true });
  if (own.some((interceptor) => ɵINTERCEPTORS.has(interceptor))) return true;

  const parent = injector.get(EnvironmentInjector, null, { skipSelf: true });
  const backend = injector.get(HttpBackend, null, { self: true });
  // The second is `withRequestsMadeViaParent()`.
  return (
    !!parent && (!backend || backend === parent.get(HttpHandler, null)) && hasInterceptor(parent)
  );
}
