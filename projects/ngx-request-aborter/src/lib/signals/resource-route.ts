import { type Injector, signal, untracked } from '@angular/core';
import type { AbortTerms } from '../owners/owned-request';
import { OwnerTree } from '../owners/owner-tree';
import { type InjectorRoute, routeOf } from '../owners/route-injectors';

/**
 * Ties a resource in `Route.providers` or in a route's `resources` to that route. A component's
 * needs none of this: its effects end with its view, and rest while that is detached.
 */
export class ResourceRoute {
  readonly #route?: InjectorRoute;
  /** Whether a call that names no scope ends with the route. */
  readonly #endsByDefault: boolean;
  /** Whether one of the last load's calls does. If none does, the app owns the resource. */
  readonly #ends;
  #isFirstCall = true;

  constructor(injector: Injector) {
    const tree = injector.get(OwnerTree);
    this.#route = untracked(() => routeOf(tree, injector));
    this.#endsByDefault = this.#route?.ownsCalls || tree.pages?.fallback === 'page';
    this.#ends = signal(this.#endsByDefault);
  }

  /** Whether the resource should start no load of its own accord. Reactive. */
  isResting(): boolean {
    return !!this.#route && !this.#route.active() && this.#ends();
  }

  run<T>(loader: () => T): T {
    this.#isFirstCall = true;
    return this.#route ? this.#route.run(loader) : loader();
  }

  onCall({ scope = 'component' }: AbortTerms): void {
    const ends =
      scope === 'component' ? this.#endsByDefault : scope === 'page' || scope === 'navigation';
    if (ends || this.#isFirstCall) this.#ends.set(ends);
    this.#isFirstCall = false;
  }
}
