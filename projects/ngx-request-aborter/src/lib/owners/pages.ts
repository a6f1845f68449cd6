import type { Scope } from './scope';

/** What the main entry point needs of the router, which it may not import. */
export interface Pages {
  /** The owner of a call that names no scope and has no component. */
  readonly fallback: 'page' | 'app';
  /** Whether a navigation has started and has yet to land or fail. */
  readonly navigating: boolean;
  /** Brings the tree up to date with the router. No event marks the switch, so all users ask. */
  sync(): void;
  ownerOf(scope: 'page' | 'navigation'): Scope;
  /** The scope of the route around the current injection context. */
  injectRouteScope(): Scope;
  /** If a page is being left right now, calls `release` once the next has rendered. */
  handOver(release: () => void): boolean;
}
