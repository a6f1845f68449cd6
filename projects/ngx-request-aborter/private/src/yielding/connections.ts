import { inject, Injectable } from '@angular/core';
import { linkTo } from '../host/link-to';
import { ResourceTimings } from '../host/resource-timings';
import type { Leaving } from '../owners/departure';
import { OwnerTree } from '../owners/owner-tree';
import { Scope } from '../owners/scope';
import { HTTP1_CONNECTIONS, Pool } from './pool';
import type { ScheduledTransfer } from './scheduled';
import { Scheduler } from './scheduler';
import { warnOfUnknownProtocol } from './warn-of-unknown-protocol';

const ORIGIN = /^(?:[a-z]+:)?\/\/[^/?#]*/i;

export interface Zone {
  run(work: () => void): void;
}

/** Tells the scheduler how many connections each origin has, and which pages are being left. */
@Injectable({ providedIn: 'root' })
export class Connections {
  readonly tree = inject(OwnerTree);
  readonly scheduler = inject(Scheduler);
  readonly timings = inject(ResourceTimings);
  /** zone.js, if it is loaded. Looking for a missing global is too slow to do for each request. */
  readonly zones = (globalThis as { Zone?: { readonly current: Zone } }).Zone;
  /** By how URLs start, which spares parsing each. */
  readonly #byPrefix = new Map<string, Pool<ScheduledTransfer>>();
  /** The pools whose capacity is yet to be learnt, with their origins. */
  readonly #unknown = new Map<Pool<ScheduledTransfer>, string>();

  constructor() {
    this.tree.pageChanges.subscribe(() => this.#followPages());
    // Nothing can be sent any more, and Angular's fetch backend ends its own requests so too.
    this.tree.host.lifetime.onDestroy(() => this.scheduler.held.forEach((read) => read.complete()));
  }

  /**
   * Nothing for a URL that takes no connection.
   *
   * @param capacity - The interceptor's option `connections`, if it is set.
   */
  poolOf(url: string, capacity?: number): Pool<ScheduledTransfer> | undefined {
    const isPath = url[0] === '/' && url[1] !== '/';
    if (!isPath && /^(data|blob):/i.test(url)) return undefined;
    const prefix = isPath ? '' : (ORIGIN.exec(url)?.[0] ?? '');
    const pool = this.#byPrefix.get(prefix) ?? this.#findPool(prefix, capacity);
    if (typeof ngDevMode === 'undefined' || ngDevMode) {
      warnOfUnknownProtocol(pool, this.#unknown.get(pool), this.timings, 'request');
    }
    return pool;
  }

  #findPool(prefix: string, capacity?: number): Pool<ScheduledTransfer> {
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
      // Some origins never tell their protocol, and this runs at every router event.
      const isHttp1 = pool.members.size ? this.timings.isHttp1(origin) : undefined;
      if (isHttp1 !== undefined) {
        this.#unknown.delete(pool);
        pool.capacity = isHttp1 ? HTTP1_CONNECTIONS : Infinity;
      } else if ((typeof ngDevMode === 'undefined' || ngDevMode) && pages?.leaving.size) {
        warnOfUnknownProtocol(pool, origin, this.timings, 'navigation');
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
