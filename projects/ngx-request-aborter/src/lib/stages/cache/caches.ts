import type { CacheOptions } from '../../options/request-options';
import type { Runtime } from '../../runtime';
import { Flights } from './flights';
import { quietly, type RecordStorage, removeRecords } from './records';
import { ResponseCache } from './response-cache';

/** The app's caches and reads in flight, so that one invalidation reaches both. */
export class Caches {
  readonly flights = new Flights();
  readonly #runtime: Runtime;
  readonly #byName = new Map<string, ResponseCache>();
  readonly #ownStorages = new Set<RecordStorage>();
  /** What was emptied so far, for a `storageImpl` that is met later. `undefined` is everything. */
  readonly #emptied = new Set<string | undefined>();
  readonly #ids = new WeakMap<object, number>();
  #lastId = 0;

  constructor(runtime: Runtime) {
    this.#runtime = runtime;
  }

  named(name: string): ResponseCache {
    const cache = this.#byName.get(name) ?? new ResponseCache(this.#runtime);
    this.#byName.set(name, cache);
    return cache;
  }

  /** A number that stands for an object in keys, until the page is loaded again. */
  readonly idOf = (object: object): number => {
    const id = this.#ids.get(object) ?? ++this.#lastId;
    this.#ids.set(object, id);
    return id;
  };

  /** There is none on the server, where all users would share it. */
  storageFor({ storageMode, storageImpl }: CacheOptions): RecordStorage | undefined {
    const { window } = this.#runtime;
    if (!window || storageMode === 'memory') return undefined;
    if (!storageImpl) return storageMode && quietly(() => window[storageMode]);
    if (!this.#ownStorages.has(storageImpl)) {
      this.#ownStorages.add(storageImpl);
      this.#emptied.forEach((name) => removeRecords(storageImpl, name));
    }
    return storageImpl;
  }

  /** Empties one cache, or all. Storage is searched, as it may hold caches not yet opened. */
  invalidate(name?: string): void {
    this.#emptied.add(name);
    this.flights.invalidate(name);
    if (name === undefined) this.#byName.forEach((cache) => cache.clear());
    else this.#byName.get(name)?.clear();
    const storages = [
      this.storageFor({ storageMode: 'localStorage' }),
      this.storageFor({ storageMode: 'sessionStorage' }),
      ...this.#ownStorages,
    ];
    for (const storage of storages) if (storage) removeRecords(storage, name);
  }

  dispose(): void {
    this.#byName.forEach((cache) => cache.dispose());
  }
}
