import { type HttpInterceptorFn, withInterceptors } from '@angular/common/http';
import type { EnvironmentInjector, ValueProvider } from '@angular/core';
import { nextClientOf } from '../host/backends';

/** All that `requestAborterInterceptor` has made. */
export const INTERCEPTORS = /* @__PURE__ */ new WeakSet<HttpInterceptorFn>();

/** The interceptors that the requests of this injector's `HttpClient` pass, in their order. */
export function interceptorsOf(injector: EnvironmentInjector): HttpInterceptorFn[] {
  // Angular does not export the token. The specs that run on each end of the peer range hold this.
  const [{ provide }] = withInterceptors([(request, next) => next(request)]).ɵproviders as [
    ValueProvider,
  ];
  const own = new Set(injector.get<HttpInterceptorFn[]>(provide, []));
  const parent = nextClientOf(injector);
  return [...own, ...(parent ? interceptorsOf(parent) : [])];
}

export const hasInterceptor = (injector: EnvironmentInjector): boolean =>
  interceptorsOf(injector).some((interceptor) => INTERCEPTORS.has(interceptor));
