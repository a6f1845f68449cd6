import { HttpBackend, HttpHandler } from '@angular/common/http';
import { EnvironmentInjector } from '@angular/core';

// Angular's backends are told by their fields. `instanceof` would ship both to every app, and an
// app uses one. The specs that run on each end of the peer range hold these names.

export const isFetchBackend = (backend: object | null): backend is { destroyRef?: unknown } =>
  !!backend && 'fetchImpl' in backend;

/** Whether it is Angular's fetch or XHR backend, whose requests take the browser's connections. */
export const isAngularBackend = (backend: object): boolean =>
  'xhrFactory' in backend || isFetchBackend(backend);

/** Where this injector's requests end up, by way of any `withRequestsMadeViaParent()`. */
export function backendOf(injector: EnvironmentInjector): HttpBackend {
  let backend = injector.get(HttpBackend);
  for (let step: EnvironmentInjector | null = injector; step; step = parentOf(step)) {
    if (step.get(HttpHandler, null) === backend) backend = step.get(HttpBackend);
  }
  return backend;
}

export const parentOf = (injector: EnvironmentInjector): EnvironmentInjector | null =>
  injector.get(EnvironmentInjector, null, { skipSelf: true });
