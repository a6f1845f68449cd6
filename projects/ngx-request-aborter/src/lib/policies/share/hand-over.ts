import { afterNextRender, inject } from '@angular/core';
import { OwnerTree } from '../../owners/owner-tree';

const LONGEST_HOLD_MS = 100;

/** Holds the shared reads of a page that was left until the next page has had its chance to ask. */
export class HandOver {
  readonly #tree = inject(OwnerTree);
  readonly #holds = new Set<() => void>();

  constructor() {
    this.#tree.host.lifetime.onDestroy(() => this.#holds.forEach((endHold) => endHold()));
  }

  /** If a page is being left right now, returns true, and calls `release` once the next has rendered. */
  offer(release: () => void): boolean {
    const { host, pages } = this.#tree;
    if (!pages?.isEndingVisits) return false;

    const endHold = (): void => {
      this.#holds.delete(endHold);
      clearTimeout(timer);
      render.destroy();
      host.guard(release);
    };
    // Not `NavigationEnd`: `ngOnInit`, effects and nested pages all ask later than that.
    const render = afterNextRender(endHold, { injector: host.injector });
    const timer = host.inBackground(() => setTimeout(endHold, LONGEST_HOLD_MS));
    this.#holds.add(endHold);
    return true;
  }
}
