import { HttpHandler } from '@angular/common/http';
import { inject } from '@angular/core';
import {
  Connections,
  injectBackendKind,
  INTERCEPTED_HANDLERS,
  OwnerTree,
} from 'ngx-request-aborter/private';

/** What the interceptor needs of the app, for one `HttpClient`. */
export interface ClientState {
  readonly tree: OwnerTree;
  readonly backend: 'fetch' | 'xhr' | 'other';
  /** Missing on a server, and on a backend that is not Angular's. */
  readonly connections?: Connections;
}

/** Worked out once for each client, as each `inject` would add to every request's cost. */
const STATES = /* @__PURE__ */ new WeakMap<HttpHandler, ClientState>();

export function injectClientState(): ClientState {
  const handler = inject(HttpHandler);
  let state = STATES.get(handler);
  if (state) return state;

  const backend = injectBackendKind();
  const connections = backend === 'other' ? undefined : inject(Connections);
  state = { tree: inject(OwnerTree), backend, connections };
  STATES.set(handler, state);
  INTERCEPTED_HANDLERS.add(handler);
  return state;
}
