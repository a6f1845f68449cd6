import { inject, Injectable } from '@angular/core';
import { Invalidations } from '../../invalidation/invalidations';
import { OwnerTree } from '../../owners/owner-tree';
import type { SharedRead } from './shared-read';

/** The app's reads in flight. Only the newest for a key can be joined. */
@Injectable({ providedIn: 'root' })
export class SharedReads {
  readonly byKey = new Map<string, SharedRead>();
  readonly invalidations = inject(Invalidations);
  readonly #tree = inject(OwnerTree);

  /** If a page is being left right now, calls `release` once the next has rendered. */
  handOver(release: () => void): boolean {
    return !!this.#tree.pages?.handOver(release);
  }
}
