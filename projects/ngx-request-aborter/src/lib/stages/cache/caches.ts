import { inject, NgZone } from '@angular/core';
import type { Runtime } from '../../runtime';
import { Flights } from './flights';
import { RecordStore } from './record-store';
import { ResponseCache } from './response-cache';

/** The app's caches and reads in flight, so that one invalidation reaches both. */
export class Caches {
  readonly flights = new Flights();
  readonly records: RecordStore;
  readonly #runtime: Runtime;
  readonly #byName = new Map<string, ResponseCache>();
  readonly #ids = new WeakMap<object, number>();
  #lastId = 0;

  constructor(runtime: Runtime) {
    this.#runtime = runtime;
    this.records = inject(NgZone).runOutsideAngular(() => new RecordStore(runtime.window));
  }

  named(name: string): ResponseCache {
    const cache = this.#byName.get(name) ?? new ResponseCache(this.#runtime, this.records);
    this.#byName.set(name, cache);
    return cache;
  }

  /** A number that stands for an object in keys, until the page is loaded again. */
  readonly idOf = (object: object): number => {
    const id = this.#ids.get(object) ?? ++this.#lastId;
    this.#ids.set(object, id);
    return id;
  };

  /** Empties one cache, or all. Storage is searched, as it may hold caches not yet opened. */
  invalidate(name?: string): void {
    this.flights.invalidate(name);
    if (name === undefined) this.#byName.forEach((cache) => cache.clear());
    else this.#byName.get(name)?.clear();
    this.records.invalidate(name);
  }

  dispose(): void {
    this.#byName.forEach((cache) => cache.dispose());
    this.records.dispose();
  }
}
