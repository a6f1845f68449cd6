import { afterNextRender, inject } from '@angular/core';
import { ɵOwnerTree } from 'ngx-request-aborter';

const LONGEST_HOLD_MS = 100;

/** Holds the shared reads of a page that was left until the next page has had its chance to ask. */
export class HandOver {
  readonly #tree = inject(ɵOwnerTree);
  readonly #holds = new Set<() => void>();
  #releases?: (() => void)[];

  constructor() {
    this.#tree.host.lifetime.onDestroy(() => this.#holds.forEach((endHold) => endHold()));
  }

  /** Takes `release` only while `during` runs. */
  offer(release: () => void): boolean {
    return !!this.#releases?.push(release);
  }

  during(leave: () => void): void {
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
