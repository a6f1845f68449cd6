import { afterNextRender, inject, Injectable } from '@angular/core';
import { OwnerTree } from '../../owners/owner-tree';
import type { SharedRead } from './shared-read';

const LONGEST_HAND_OVER_MS = 100;

/** The app's reads in flight. Only the newest for a key can be joined. */
@Injectable({ providedIn: 'root' })
export class SharedReads {
  readonly byKey = new Map<string, SharedRead>();
  readonly #tree = inject(OwnerTree);
  readonly #holds = new Set<() => void>();

  constructor() {
    this.#tree.host.lifetime.onDestroy(() => this.#holds.forEach((endHold) => endHold()));
  }

  /**
   * Gives the next page a chance to join a read. If a page is being left right now, it returns true,
   * and calls `release` once the next has rendered.
   */
  handOver(release: () => void): boolean {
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
    const timer = host.inBackground(() => setTimeout(endHold, LONGEST_HAND_OVER_MS));
    this.#holds.add(endHold);
    return true;
  }
}
