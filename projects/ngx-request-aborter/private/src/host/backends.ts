import { HttpBackend, HttpHandler } from '@angular/common/http';
import { EnvironmentInjector, inject } from '@angular/core';
import { AppHost } from './app-host';

/**
 * Only the requests of Angular's own two backends take the browser's connections. They are told by
 * their fields, as `instanceof` would ship both to every app. The specs that run on each end of the
 * peer range check these field names.
 */
export function kindOfBackend(backend: object | null): 'fetch' | 'xhr' | 'other' {
  if (backend && 'fetchImpl' in backend) return 'fetch';
  return backend && 'xhrFactory' in backend ? 'xhr' : 'other';
}

/** Where this injector's requests end up, by way of any `withRequestsMadeViaParent()`. */
export function backendOf(injector: EnvironmentInjector): HttpBackend | null {
  let backend = injector.get(HttpBackend, null);
  for (let step: EnvironmentInjector | null = injector; step; step = parentOf(step)) {
    if (step.get(HttpHandler, null) === backend) backend = step.get(HttpBackend, null);
  }
  return backend;
}

/** The kind of backend of the current injection context. On a server it is always `'other'`. */
export const injectBackendKind = (): ReturnType<typeof kindOfBackend> =>
  inject(AppHost).window ? kindOfBackend(backendOf(inject(EnvironmentInjector))) : 'other';

export const parentOf = (injector: EnvironmentInjector): EnvironmentInjector | null =>
  injector.get(EnvironmentInjector, null, { skipSelf: true });

/** The handlers that have `requestAborterInterceptor`. It adds each at its first request. */
export const INTERCEPTED_HANDLERS = /* @__PURE__ */ new WeakSet<HttpHandler>();
