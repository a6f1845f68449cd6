import { inject, Injectable } from '@angular/core';
import { AppHost } from '../../host/app-host';
import { Invalidations } from '../../invalidation/invalidations';
import { RecordStore } from './record-store';
import { ResponseCache } from './response-cache';

/** The app's caches, in memory and in storage. It empties those that are invalidated. */
@Injectable({ providedIn: 'root' })
export class CacheStore {
  readonly host = inject(AppHost);
  readonly invalidations = inject(Invalidations);
  readonly records = this.host.inBackground(() => new RecordStore(this.host.window));
  readonly #byName = new Map<string, ResponseCache>();

  constructor() {
    this.invalidations.events.subscribe((name) => {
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
    const cache = this.#byName.get(name) ?? new ResponseCache(this.host, this.records);
    this.#byName.set(name, cache);
    return cache;
  }
}
