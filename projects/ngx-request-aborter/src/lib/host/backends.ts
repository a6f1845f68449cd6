// Angular's backends are told by their fields. `instanceof` would ship both to every app, and an
// app uses one. The specs that run on each end of the peer range hold these names.

export const isFetchBackend = (backend: object | null): backend is { destroyRef?: unknown } =>
  !!backend && 'fetchImpl' in backend;
