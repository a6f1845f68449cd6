import { computed, type Signal, signal } from '@angular/core';
import type { ObservedRequest } from '../events/activity';

/** The pending requests of a view, a resource or the app. Each also counts in every parent. */
export class RequestList<Request extends ObservedRequest> {
  readonly all = new Set<Request>();
  readonly #parent?: RequestList<Request>;
  readonly #changes = signal(0);
  /** Whether a signal was read since the last change, and so has to be told of the next. */
  #isWatched = false;
  #foreground = 0;

  readonly pending = this.derive(() => this.#foreground);

  constructor(parent?: RequestList<Request>) {
    this.#parent = parent;
  }

  /** A signal that is worked out when it is read, so that a change itself copies no list. */
  derive<T>(read: () => T): Signal<T> {
    return computed(() => {
      this.#changes();
      this.#isWatched = true;
      return read();
    });
  }

  change(request: Request, by: 1 | -1): void {
    if (by > 0) this.all.add(request);
    else this.all.delete(request);
    if (!request.background) this.#foreground += by;
    if (this.#isWatched) {
      this.#isWatched = false;
      this.#changes.update((count) => count + 1);
    }
    this.#parent?.change(request, by);
  }

  abort(reason: unknown, only?: (request: Request) => boolean): void {
    for (const request of [...this.all]) if (!only || only(request)) request.abort(reason);
  }
}
