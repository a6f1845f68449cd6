import type { AppHost } from '../../host/app-host';
import type { Invalidations } from '../../invalidation/invalidations';
import type { CacheOptions } from '../../options/request-options';
import { markOf, parseRecord, RECORD_KEY, type StoredRecord } from './records';
import { toJson } from '../../values/to-json';

export type RecordStorage = NonNullable<CacheOptions['storageImpl']>;

/** The characters that records may take of one storage, keys included. Chromium gives five times that. */
const BUDGET = 1_000_000;

/** A `storage` event does not reach the page that wrote, so its other apps are told by this one. */
const WRITTEN = 'ngx-request-aborter';

/** A page in the back/forward cache hears no `storage` event, hence `pageshow`. */
const CHANGES = ['storage', 'pageshow', WRITTEN];

type Summary = readonly [key: string, size: number, time: number];

/** Where the records of one storage are. */
interface Index {
  /** By key. A record is summed up only when room is needed. */
  readonly records: Map<string, Summary | undefined>;
  /** How many other keys there were. If that has changed, someone else was here. */
  readonly others: number;
}

/** All that the library does to web storage. No key but a record's is ever read or removed. */
export class RecordStore {
  readonly #window: Window | null;
  readonly #invalidations: Invalidations;
  readonly #dropExpired: () => void;
  readonly #customStorages = new Set<RecordStorage>();
  #indexes = new Map<RecordStorage, Index>();
  readonly #forget = (): void => void (this.#indexes = new Map());

  /** @param dropExpired - Removes the expired records. Only their caches know which those are. */
  constructor(host: AppHost, invalidations: Invalidations, dropExpired: () => void) {
    this.#dropExpired = dropExpired;
    const window = (this.#window = host.window);
    this.#invalidations = invalidations;
    for (const type of CHANGES) {
      host.inBackground(() => window?.addEventListener(type, this.#forget));
      host.lifetime.onDestroy(() => window?.removeEventListener(type, this.#forget));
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

  /** The records whose keys start with `prefix`, oldest first. What cannot be read is removed. */
  read(storage: RecordStorage, prefix: string): [string, StoredRecord][] {
    const found: [string, StoredRecord][] = [];
    this.#indexes.delete(storage);
    quietly(() => {
      for (const key of this.#find(storage).keys()) {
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
    const text = toJson(record, 'record');
    this.remove(storage, key);
    if (!text) return;
    const size = key.length + text.length;
    let room = BUDGET - size;
    if (room < 0) return;

    quietly(() => {
      const records = this.#find(storage);
      const held = [...records].map(([key, summary]) => {
        if (!summary) {
          const text = storage.getItem(key) ?? '';
          // What cannot be read counts as the oldest.
          summary = [key, key.length + text.length, quietly(() => parseRecord(text))?.time ?? 0];
          records.set(key, summary);
        }
        room -= summary[1];
        return summary;
      });
      const put = () =>
        room >= 0 &&
        quietly(() => {
          storage.setItem(key, text);
          return records.set(key, [key, size, record.time]);
        });
      if (put()) return;

      this.#dropExpired();
      // Those that have just gone come first, so that their room is counted.
      const worth = ([key, , time]: Summary): number => (records.has(key) ? time : 0);
      for (const [key, size] of held.sort((a, b) => worth(a) - worth(b))) {
        this.remove(storage, key);
        room += size;
        if (put()) return;
      }
    });

    // Our own indexes are up to date, so they outlast the event.
    const indexes = this.#indexes;
    this.#window?.dispatchEvent(new Event(WRITTEN));
    this.#indexes = indexes;
  }

  remove(storage: RecordStorage, key: string): void {
    quietly(() => {
      storage.removeItem(key);
      this.#indexes.get(storage)?.records.delete(key);
    });
  }

  /** Removes the records of one cache, or of all, whichever page wrote them and under any prefix. */
  invalidate(name?: string): void {
    // A logout must not depend on having heard of every change.
    if (name === undefined) this.#forget();
    this.#empty(this.storageFor({ storageMode: 'localStorage' }), name);
    this.#empty(this.storageFor({ storageMode: 'sessionStorage' }), name);
    for (const storage of this.#customStorages) {
      // No event tells of its changes.
      this.#indexes.delete(storage);
      this.#empty(storage, name);
    }
  }

  #empty(storage: RecordStorage | undefined, name?: string): void {
    if (!storage) return;
    quietly(() => {
      for (const key of this.#find(storage).keys()) {
        if (name === undefined || key.includes(markOf(name))) this.remove(storage, key);
      }
    });
  }

  /** Looks through the keys only if something says that they have changed. */
  #find(storage: RecordStorage): Index['records'] {
    const { length } = storage;
    const index = this.#indexes.get(storage);
    if (index && index.others + index.records.size === length) return index.records;

    const records: Index['records'] = new Map();
    for (let i = 0; i < length; i++) {
      const key = storage.key(i) ?? '';
      if (RECORD_KEY.test(key)) records.set(key, undefined);
    }
    this.#indexes.set(storage, { records, others: length - records.size });
    return records;
  }
}

/** Storage may be blocked, full or broken, and none of that may fail a call. */
function quietly<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
