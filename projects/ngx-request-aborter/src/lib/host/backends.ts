import { HttpBackend, HttpHandler } from '@angular/common/http';
import { EnvironmentInjector } from '@angular/core';

// Angular's backends are told by their fields. `instanceof` would ship both to every app, and an
// app uses one. The specs that run on each end of the peer range hold these names.

export const isFetchBackend = (backend: object | null): backend is { destroyRef?: unknown } =>
  !!backend && 'fetchImpl' in backend;

/** Whether it is Angular's fetch or XHR backend, whose requests take the browser's connections. */
export const isAngularBackend = (backend: object): boolean =>
  'xhrFactory' in backend || isFetchBackend(backend);

/** The injector whose `HttpClient` gets this one's requests, by `withRequestsMadeViaParent()`. */
export function nextClientOf(injector: EnvironmentInjector): EnvironmentInjector | null {
  const backend = injector.get(HttpBackend);
  let parent: EnvironmentInjector | null = injector;
  do parent = parent.get(EnvironmentInjector, null, { skipSelf: true });
  while (parent && parent.get(HttpHandler, null) !== backend);
  return parent;
}

/** Where the requests of this injector's `HttpClient` end up. */
export function backendOf(injector: EnvironmentInjector): HttpBackend {
  const parent = nextClientOf(injector);
  return parent ? backendOf(parent) : injector.get(HttpBackend);
}
