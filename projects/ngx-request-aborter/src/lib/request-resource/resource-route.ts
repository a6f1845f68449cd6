import { DestroyRef, inject, signal, untracked } from '@angular/core';
import { OwnerTree, type RequestSettings, routeOf } from 'ngx-request-aborter/private';

/**
 * Ties a resource in `Route.providers` or in a route's `resources` to that route. A component's
 * needs none of this: its effects end with its view, and rest while that is detached.
 */
export class ResourceRoute {
  readonly #tree = inject(OwnerTree);
  readonly #route = untracked(() => routeOf(this.#tree, inject(DestroyRef)));
  /** Whether a call that names no scope ends with the route. */
  readonly #endsByDefault = !!this.#route?.scope || this.#tree.pages?.fallback === 'page';
  /**
   * Whether a call of the last load ends with the route. If none does, the app owns the resource.
   */
  readonly #endsWithRoute = signal(this.#endsByDefault);
  #isFirstCall = true;

  /** Whether the resource should start no load of its own accord. Reactive. */
  isPaused(): boolean {
    return !!this.#route && !this.#route.active() && this.#endsWithRoute();
  }

  /** Runs the loader. In a route's `resources`, the calls that would go to the page go to that route. */
  run<T>(loader: () => T): T {
    this.#isFirstCall = true;
    const outer = this.#tree.loadingRoute;
    this.#tree.loadingRoute = this.#route?.scope;
    try {
      return loader();
    } finally {
      this.#tree.loadingRoute = outer;
    }
  }

  /** Learns from a call of the loader whether the resource belongs to the route or to the app. */
  onCall({ scope = 'component' }: RequestSettings): void {
    const ends =
      scope === 'component' ? this.#endsByDefault : scope === 'page' || scope === 'navigation';
    if (ends || this.#isFirstCall) this.#endsWithRoute.set(ends);
    this.#isFirstCall = false;
  }
}
