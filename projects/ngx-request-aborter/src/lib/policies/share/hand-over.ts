import { afterNextRender, inject } from '@angular/core';
import { OwnerTree } from '../../owners/owner-tree';

const LONGEST_HOLD_MS = 100;

/** Holds the shared reads of a page that was left until the next page has had its chance to ask. */
export class HandOver {
  readonly #tree = inject(OwnerTree);
  readonly #holds = new Set<() => void>();
  #releases?: (() => void)[];

  constructor() {
    this.#tree.aroundLeave = (leave) => this.#during(leave);
    this.#tree.host.lifetime.onDestroy(() => this.#holds.forEach((endHold) => endHold()));
  }

  /** If a page is being left right now, calls `release` once the next has rendered. */
  offer(release: () => void): boolean {
    return !!this.#releases?.push(release);
  }

  #during(leave: () => void): void {
    const releases: (() => void)[] = (this.#releases = []);
    leave();
    this.#releases = undefined;
    if (!releases.length) return;

    const { host } = this.#tree;
    const endHold = (): void => {
      this.#holds.delete(endHold);
      clearTimeout(timer);
      render.destroy();
      releases.forEach((release) => host.guard(release));
    };
    // Not `NavigationEnd`: `ngOnInit`, effects and nested pages all ask later than that.
    const render = afterNextRender(endHold, { injector: host.injector });
    const timer = host.inBackground(() => setTimeout(endHold, LONGEST_HOLD_MS));
    this.#holds.add(endHold);
  }
}
