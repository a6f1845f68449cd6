import { inject, Injectable } from '@angular/core';
import type { MagicAborter } from 'ngx-request-aborter/core';
import { REQUEST_LIMIT } from '../contract/request-limit';
import { OwnerTree } from '../owners/owner-tree';
import { Scope } from '../owners/scope';
import { connectionsOf } from './connections-of';
import { Pool } from './pool';
import type { Transfer, TransferHost } from './transfer';

const ORIGIN = /^(?:[a-z]+:)?\/\/[^/?#]*/i;

/** The app's connections, by origin. It follows the router, and resumes the reads that yielded. */
@Injectable({ providedIn: 'root' })
export class Connections implements TransferHost {
  readonly #tree = inject(OwnerTree);
  readonly #limit = inject(REQUEST_LIMIT);
  readonly #slots = new Pool();
  readonly #byOrigin = new Map<string, Pool>();
  /** By how URLs start, which spares parsing each. */
  readonly #byPrefix = new Map<string, Pool>();
  /** Origins whose protocol is yet to be learnt. */
  readonly #unknown = new Map<string, Pool>();
  #resumesSoon = false;

  readonly host = this.#tree.host;
  readonly zones = (globalThis as { Zone?: TransferHost['zones'] }).Zone;
  readonly held = new Set<Transfer>();
  leaving = new Set<MagicAborter>();

  constructor() {
    this.#limit.yielding = this;
    this.#tree.onPagesChange = () => this.#review();
    // Nothing can be sent any more, and Angular's fetch backend ends its own requests so too.
    this.host.lifetime.onDestroy(() => this.held.forEach((transfer) => transfer.complete()));
  }

  /** The slots of `withRequestLimit`, if the app has it. */
  get slots(): Pool | undefined {
    const { size } = this.#limit;
    if (!size) return undefined;
    this.#slots.capacity = size;
    return this.#slots;
  }

  get spareSlots(): number {
    const cut = [...this.held].filter(({ slots, isBehind }) => slots && isBehind);
    return cut.length + this.#slots.spare;
  }

  /** @param capacity - The user's figure, if any. */
  poolOf(url: string, capacity?: number): Pool {
    const prefix = url[0] === '/' && url[1] !== '/' ? '' : (ORIGIN.exec(url)?.[0] ?? '');
    let pool = this.#byPrefix.get(prefix);
    if (pool) return pool;

    const origin = this.#originOf(prefix);
    pool = this.#byOrigin.get(origin);
    if (!pool) {
      this.#byOrigin.set(origin, (pool = new Pool()));
      if (capacity) pool.capacity = capacity;
      else this.#unknown.set(origin, pool);
    }
    this.#byPrefix.set(prefix, pool);
    return pool;
  }

  /** A microtask later: whoever got an answer may be about to ask for more. */
  resumeSoon(): void {
    if (this.#resumesSoon || !this.held.size) return;
    this.#resumesSoon = true;
    void Promise.resolve().then(() => {
      this.#resumesSoon = false;
      this.#sendWanted();
      this.#resume(true);
    });
  }

  /** Before those that are behind, which would take the room only to be cut again. */
  #sendWanted(): void {
    this.#resume(false);
    this.#limit.drain?.();
  }

  /** The newest were cut first, so the oldest are sent first. */
  #resume(behindToo: boolean): void {
    for (const transfer of [...this.held].reverse()) {
      if (behindToo || !transfer.isBehind) transfer.resume();
    }
  }

  #review(): void {
    const { pages } = this.#tree;
    const leaving = new Set<MagicAborter>(pages?.leaving);
    // With the components in those routes, and their aborters. A child route has its own entry.
    for (const owner of leaving) {
      for (const child of owner.ɵchildren) {
        if (!(child instanceof Scope && child.kind === 'route')) leaving.add(child);
      }
    }
    this.leaving = leaving;
    this.#learnProtocols();
    const home = this.#byOrigin.get(this.#originOf(''));
    if (home) home.chunks = pages?.chunks ?? 0;
    for (const pool of [this.#slots, ...this.#byOrigin.values()]) pool.review();
    this.#sendWanted();
    this.resumeSoon();
  }

  #learnProtocols(): void {
    for (const [origin, pool] of this.#unknown) {
      // Some never tell theirs, and this runs at every router event.
      const capacity =
        pool.open.size && connectionsOf(origin, (this.host.window as Window).performance);
      if (capacity && this.#unknown.delete(origin)) pool.capacity = capacity;
    }
  }

  /** A link resolves a URL as requests do, and never throws. */
  #originOf(url: string): string {
    const link = (this.host.window as Window).document.createElement('a');
    link.href = url;
    return link.origin;
  }
}
