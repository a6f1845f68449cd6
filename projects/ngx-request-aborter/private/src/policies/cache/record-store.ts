import type { AppHost } from '../../host/app-host';
import type { Invalidations } from '../../invalidation/invalidations';
import type { CacheOptions } from '../../options/request-options';
import { toJson } from '../../values/to-json';
import { RecordIndex, type RecordStorage } from './record-index';
import { markOf, parseRecord, type StoredRecord } from './records';

/** The characters that records may take of one storage, keys included. Chromium gives five times that. */
const BUDGET = 1_000_000;

/** A `storage` event does not reach the page that wrote, so its other apps are told by this one. */
const WRITTEN = 'ngx-request-aborter';

/** A page in the back/forward cache hears no `storage` event, hence `pageshow`. */
const CHANGES = ['storage', 'pageshow', WRITTEN];

/** All that the library does to web storage. No key but a record's is ever read or removed. */
export class RecordStore {
  readonly #window: Window | null;
  readonly #invalidations: Invalidations;
  readonly #dropExpired: () => void;
  readonly #customStorages = new Set<RecordStorage>();
  readonly #indexes = new Map<RecordStorage, RecordIndex>();
  #ownEvent?: Event;

  /** @param dropExpired - Removes the expired records. Only their caches know which those are. */
  constructor(host: AppHost, invalidations: Invalidations, dropExpired: () => void) {
    this.#dropExpired = dropExpired;
    const window = (this.#window = host.window);
    this.#invalidations = invalidations;
    for (const type of CHANGES) {
      host.inBackground(() => window?.addEventListener(type, this.#hear));
      host.lifetime.onDestroy(() => window?.removeEventListener(type, this.#hear));
    }
  }

  /** There is none on the server, where all users would share it. */
  storageFor({ storageMode, storageImpl }: CacheOptions): RecordStorage | undefined {
    const window = this.#window;
    if (!window || storageMode === 'memory') return undefined;
    if (!storageImpl) return storageMode && quietly(() => window[storageMode]);
    if (!this.#customStorages.has(storageImpl)) {
      this.#customStorages.add(storageImpl);
      // It has missed the invalidations so far.
      for (const name of this.#invalidations.names()) this.#empty(storageImpl, name);
    }
    return storageImpl;
  }

  /** A cache's records whose keys start with `prefix`, oldest first. What cannot be read is removed. */
  read(storage: RecordStorage, name: string, prefix: string): [string, StoredRecord][] {
    const found: [string, StoredRecord][] = [];
    quietly(() => {
      for (const key of this.#indexOf(storage).keys(markOf(name))) {
        if (!key.startsWith(prefix)) continue;
        const record = quietly(() => parseRecord(storage.getItem(key) ?? ''));
        if (record) found.push([key, record]);
        else this.remove(storage, key);
      }
    });
    return found.sort(([, a], [, b]) => a.time - b.time);
  }

  /** Removes as many records as it takes to fit the budget and the quota: the expired, then the oldest. */
  write(storage: RecordStorage, key: string, record: StoredRecord): void {
    const text = toJson(record, 'record', BUDGET);
    this.remove(storage, key);
    if (!text) return;
    const roomForOthers = BUDGET - key.length - text.length;
    if (roomForOthers < 0) return;

    quietly(() => {
      const index = this.#indexOf(storage);
      const put = () =>
        index.size() <= roomForOthers &&
        quietly(() => {
          storage.setItem(key, text);
          index.set(key, text, record.time);
          this.#announce(key);
          return true;
        });
      if (put()) return;

      this.#dropExpired();
      while (!put()) {
        const oldest = index.oldest();
        if (!oldest || !this.remove(storage, oldest)) return;
        // A storage that fires events may have had its index replaced by now.
        index.delete(oldest);
      }
    });
  }

  /** Returns false if the storage refused. */
  remove(storage: RecordStorage, key: string): boolean {
    return !!quietly(() => {
      storage.removeItem(key);
      this.#indexes.get(storage)?.delete(key);
      this.#announce(key);
      return true;
    });
  }

  /** Removes the records of one cache, or of all, whichever page wrote them and under any prefix. */
  invalidate(name?: string): void {
    // A logout must not depend on having heard of every change.
    if (name === undefined) this.#indexes.clear();
    this.#empty(this.storageFor({ storageMode: 'localStorage' }), name);
    this.#empty(this.storageFor({ storageMode: 'sessionStorage' }), name);
    for (const storage of this.#customStorages) {
      // No event tells of its changes.
      quietly(() => this.#indexes.get(storage)?.search());
      this.#empty(storage, name);
    }
  }

  #empty(storage: RecordStorage | undefined, name?: string): void {
    if (!storage) return;
    const mark = name === undefined ? undefined : markOf(name);
    quietly(() => {
      for (const key of this.#indexOf(storage).keys(mark)) this.remove(storage, key);
    });
  }

  /** Looks through the keys only if something says that they have changed. */
  #indexOf(storage: RecordStorage): RecordIndex {
    const index = this.#indexes.get(storage) ?? new RecordIndex(storage);
    this.#indexes.set(storage, index);
    if (!index.isCurrent) index.search();
    return index;
  }

  #announce(key: string): void {
    this.#window?.dispatchEvent((this.#ownEvent = new StorageEvent(WRITTEN, { key })));
  }

  /** An event that names no key may mean any change. */
  readonly #hear = (event: Event): void => {
    if (event === this.#ownEvent) return;
    const { key } = event as Partial<StorageEvent>;
    if (key) this.#indexes.forEach((index) => quietly(() => index.recheck(key)));
    else this.#indexes.clear();
  };
}

/** Storage may be blocked, full or broken, and none of that may fail a call. */
function quietly<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
