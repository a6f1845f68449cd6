import { inject, Injectable } from '@angular/core';
import { AppHost } from '../../host/app-host';
import { Invalidations } from '../../invalidation/invalidations';
import { isAlive } from './is-alive';
import { RecordStore } from './record-store';
import { ResponseCache } from './response-cache';

const SWEEP_EVERY_MS = 1000;

/** The app's caches, in memory and in storage. It drops what is invalidated or has expired. */
@Injectable({ providedIn: 'root' })
export class CacheStore {
  readonly host = inject(AppHost);
  readonly invalidations = inject(Invalidations);
  readonly records = this.host.inBackground(
    () => new RecordStore(this.host.window, this.invalidations),
  );
  readonly #byName = new Map<string, ResponseCache>();
  #sweptAt = 0;
  /** How much may be added before the next sweep: as much as the last one left. */
  #room = 0;

  constructor() {
    this.invalidations.events.subscribe(({ name }) => {
      if (name === undefined) this.#byName.forEach((cache) => cache.clear());
      else this.#byName.get(name)?.clear();
      // Storage may hold caches that have not been opened.
      this.records.invalidate(name);
    });
    this.host.lifetime.onDestroy(() => {
      this.#byName.forEach((cache) => cache.dispose());
      this.records.dispose();
    });
  }

  named(name: string): ResponseCache {
    let cache = this.#byName.get(name);
    if (!cache) {
      this.sweepIfDue();
      this.#byName.set(name, (cache = new ResponseCache(this.host, this.records)));
    }
    return cache;
  }

  /**
   * Drops expired responses and empty caches. It is called whenever one of either is added. A timer
   * would be left over in every `fakeAsync` test of an app, and would not run on a server.
   */
  sweepIfDue(): void {
    if (this.#room-- > 0 && isAlive(this.#sweptAt, SWEEP_EVERY_MS)) return;
    this.#sweptAt = Date.now();
    this.#room = 0;
    this.#byName.forEach((cache, name) => {
      const left = cache.dropExpired();
      this.#room += left;
      if (left) return;
      cache.dispose();
      this.#byName.delete(name);
    });
  }
}
