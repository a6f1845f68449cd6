// Angular's backends are told by their fields. `instanceof` would ship both to every app, and an
// app uses one. The specs that run on each end of the peer range hold these names.

export const isFetchBackend = (backend: object | null): backend is { destroyRef?: unknown } =>
  !!backend && 'fetchImpl' in backend;

/** Whether it is Angular's fetch or XHR backend, whose requests take the browser's connections. */
export const isAngularBackend = (backend: object): boolean =>
  'xhrFactory' in backend || isFetchBackend(backend);
