import { inject, Injectable } from '@angular/core';
import type { Leaving } from '../contract/caller';
import { OwnerTree } from '../owners/owner-tree';
import { Scope } from '../owners/scope';
import type { ConnectionClaim } from './claims';
import { linkTo } from './link-to';
import { Pool } from './pool';
import { connectionsOf } from './resource-timing';
import { Scheduler } from './scheduler';
import { warnOfUnknownProtocol } from './warn-of-unknown-protocol';

const ORIGIN = /^(?:[a-z]+:)?\/\/[^/?#]*/i;

export interface Zone {
  run(work: () => void): void;
}

/** Keeps the scheduler's picture of the browser true: each origin's pool, and the pages that go. */
@Injectable({ providedIn: 'root' })
export class Connections {
  readonly tree = inject(OwnerTree);
  readonly scheduler = inject(Scheduler);
  /** zone.js, if it is loaded. Looking for a missing global is too slow to do for each request. */
  readonly zones = (globalThis as { Zone?: { readonly current: Zone } }).Zone;
  /** By how URLs start, which spares parsing each. */
  readonly #byPrefix = new Map<string, Pool<ConnectionClaim>>();
  /** The pools whose capacity is yet to be learnt, with their origins. */
  readonly #unknown = new Map<Pool<ConnectionClaim>, string>();

  constructor() {
    this.tree.pageChanges.subscribe(() => this.#followPages());
    // Nothing can be sent any more, and Angular's fetch backend ends its own requests so too.
    this.tree.host.lifetime.onDestroy(() => this.scheduler.held.forEach((read) => read.complete()));
  }

  /**
   * Nothing for a URL that takes no connection.
   *
   * @param capacity - The user's figure, if any.
   */
  poolOf(url: string, capacity?: number): Pool<ConnectionClaim> | undefined {
    const isPath = url[0] === '/' && url[1] !== '/';
    if (!isPath && /^(data|blob):/i.test(url)) return undefined;
    const prefix = isPath ? '' : (ORIGIN.exec(url)?.[0] ?? '');
    const pool = this.#byPrefix.get(prefix) ?? this.#findPool(prefix, capacity);
    if (typeof ngDevMode === 'undefined' || ngDevMode) {
      warnOfUnknownProtocol(pool, this.#unknown.get(pool), 'request');
    }
    return pool;
  }

  #findPool(prefix: string, capacity?: number): Pool<ConnectionClaim> {
    const { origins } = this.scheduler;
    const { origin } = linkTo(prefix);
    let pool = origins.get(origin);
    if (!pool) {
      origins.set(origin, (pool = new Pool()));
      if (capacity) pool.capacity = capacity;
      else this.#unknown.set(pool, origin);
    }
    this.#byPrefix.set(prefix, pool);
    return pool;
  }

  #followPages(): void {
    const { pages } = this.tree;
    for (const [pool, origin] of this.#unknown) {
      // Some never tell their protocol, and this runs at every router event.
      const capacity = pool.members.size && connectionsOf(origin);
      if (capacity && this.#unknown.delete(pool)) pool.capacity = capacity;
      else if ((typeof ngDevMode === 'undefined' || ngDevMode) && pages?.leaving.size) {
        warnOfUnknownProtocol(pool, origin, 'navigation');
      }
    }
    const home = this.scheduler.origins.get(linkTo('').origin);
    if (home) home.reserved = pages?.chunks ?? 0;
    this.scheduler.followPages(withDescendants(pages?.leaving));
  }
}

/** Adds the components in those routes, and their aborters. A child route has its own entry. */
function withDescendants(routes?: Leaving): Leaving {
  const leaving = new Map(routes);
  for (const [owner, departure] of leaving) {
    for (const child of owner.ɵchildren) {
      if (!(child instanceof Scope && child.kind === 'route')) leaving.set(child, departure);
    }
  }
  return leaving;
}
