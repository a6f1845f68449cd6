import { inject, Injectable } from '@angular/core';
import { AppHost } from '../../host/app-host';
import { Invalidations } from '../../invalidation/invalidations';
import { RecordStore } from './record-store';
import { isAlive, ResponseCache } from './response-cache';

const SWEEP_EVERY_MS = 1000;
const FEWEST_MISSES_BETWEEN_SWEEPS = 20;
/** How many responses are looked at, on average, for each record that finds its storage full. */
const CHECKS_FOR_ROOM = 100;

/** The app's caches, in memory and in storage. It drops what is invalidated or has expired. */
@Injectable({ providedIn: 'root' })
export class CacheStore {
  readonly host = inject(AppHost);
  readonly invalidations = inject(Invalidations);
  readonly records: RecordStore = new RecordStore(this.host, this.invalidations, () =>
    this.#sweepForRoom(),
  );
  readonly #byName = new Map<string, ResponseCache>();
  #sweptAt = 0;
  /**
   * The misses until the next sweep. It grows with the cache, so the cost per miss stays the same.
   */
  #room = 0;
  /**
   * The responses that `#sweepForRoom` last looked at, less `CHECKS_FOR_ROOM` for each call since.
   */
  #checksOwed = 0;

  constructor() {
    this.invalidations.events.subscribe(({ name }) => {
      if (name === undefined) this.#byName.forEach((cache) => cache.clear());
      else this.#byName.get(name)?.clear();
      // Storage may hold caches that have not been opened.
      this.records.invalidate(name);
    });
    this.host.lifetime.onDestroy(() => this.#byName.forEach((cache) => cache.dispose()));
  }

  named(name: string): ResponseCache {
    const cache = this.#byName.get(name) ?? new ResponseCache(name, this.host, this.records);
    this.#byName.set(name, cache);
    return cache;
  }

  /**
   * Drops expired responses, and the empty caches other than `inUse`. It is called at each miss. A
   * timer would be left over in every `fakeAsync` test of an app, and would not run on a server.
   */
  sweepIfDue(inUse: ResponseCache): void {
    if (this.#room-- > 0 && isAlive(this.#sweptAt, SWEEP_EVERY_MS)) return;
    this.#sweptAt = Date.now();
    this.#room = FEWEST_MISSES_BETWEEN_SWEEPS;
    this.#byName.forEach((cache, name) => {
      const left = cache.dropExpired();
      this.#room += left;
      if (left || cache === inUse) return;
      cache.dispose();
      this.#byName.delete(name);
    });
  }

  /** A full storage calls this for every new record, so a larger cache is swept less often. */
  #sweepForRoom(): void {
    this.#checksOwed -= CHECKS_FOR_ROOM;
    if (this.#checksOwed > 0) return;
    this.#checksOwed = 0;
    this.#byName.forEach((cache) => (this.#checksOwed += cache.dropExpired() || 1));
  }
}
