import { HttpHandler } from '@angular/common/http';
import { EnvironmentInjector, inject } from '@angular/core';
import { backendOf, isAngularBackend } from '../host/backends';
import { OwnerTree } from '../owners/owner-tree';
import { Connections } from '../scheduling/connections';

/** What the interceptor needs of the app, for one `HttpClient`. */
export interface ClientState {
  readonly tree: OwnerTree;
  /** There are none on a server, or on a backend that is not Angular's. */
  readonly connections?: Connections | false | null;
}

/** Of every client whose requests have passed the interceptor. Each `inject` adds to their cost. */
export const CLIENT_STATES = /* @__PURE__ */ new WeakMap<HttpHandler, ClientState>();

export function injectClientState(): ClientState {
  const handler = inject(HttpHandler);
  let state = CLIENT_STATES.get(handler);
  if (state) return state;

  const injector = inject(EnvironmentInjector);
  const tree = inject(OwnerTree);
  const { window } = tree.host;
  state = {
    tree,
    connections: window && isAngularBackend(backendOf(injector)) && inject(Connections),
  };
  CLIENT_STATES.set(handler, state);
  return state;
}
