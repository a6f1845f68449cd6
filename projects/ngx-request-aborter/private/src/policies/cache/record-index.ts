import type { CacheOptions } from '../../options/request-options';
import { markIn, parseRecord } from './records';

export type RecordStorage = NonNullable<CacheOptions['storageImpl']>;

interface Summary {
  readonly key: string;
  /** Its characters, with those of its key. */
  readonly size: number;
  readonly time: number;
}

/**
 * Which records one storage holds, how large they are and how old, so that no step has to look at
 * them all. It only reads the storage, and throws if that does.
 */
export class RecordIndex {
  readonly #storage: RecordStorage;
  readonly #keysByMark = new Map<string, Set<string>>();
  /** A record is read only when room is needed. Until then it is here, and after that in `#summaries`. */
  readonly #unread = new Set<string>();
  readonly #summaries = new Map<string, Summary>();
  #size = 0;
  /** The oldest last. What was stored since the sort is newer, so it can wait for the next. */
  #byAge: Summary[] = [];
  /** How many other keys there were at the last search. */
  #others?: number;

  constructor(storage: RecordStorage) {
    this.#storage = storage;
  }

  /** False if the storage's length shows that other code has added or removed keys. */
  get isCurrent(): boolean {
    return this.#storage.length - this.#count === this.#others;
  }

  get #count(): number {
    return this.#unread.size + this.#summaries.size;
  }

  /** Looks through the storage's keys. What is known of the records that are still there is kept. */
  search(): void {
    const { length } = this.#storage;
    const gone = new Set(this.keys());
    for (let i = 0; i < length; i++) {
      const key = this.#storage.key(i) ?? '';
      if (!gone.delete(key)) this.#add(key);
    }
    for (const key of gone) this.delete(key);
    this.#others = length - this.#count;
  }

  /** The keys that have this mark, or all. */
  keys(mark?: string): string[] {
    if (mark) return [...(this.#keysByMark.get(mark) ?? [])];
    return [...this.#unread, ...this.#summaries.keys()];
  }

  /** The characters of all records, keys included. */
  size(): number {
    this.#readUnread();
    return this.#size;
  }

  oldest(): string | undefined {
    this.#readUnread();
    for (let last; (last = this.#byAge.at(-1)); this.#byAge.pop()) {
      if (this.#summaries.get(last.key) === last) return last.key;
    }
    this.#byAge = [...this.#summaries.values()].sort((a, b) => a.time - b.time).reverse();
    return this.#byAge.at(-1)?.key;
  }

  set(key: string, text: string, time: number): void {
    this.delete(key);
    this.#add(key);
    this.#sumUp(key, text, time);
  }

  delete(key: string): void {
    this.#size -= this.#summaries.get(key)?.size ?? 0;
    if (!this.#summaries.delete(key) && !this.#unread.delete(key)) return;
    const mark = markIn(key) as string;
    const keys = this.#keysByMark.get(mark);
    keys?.delete(key);
    if (!keys?.size) this.#keysByMark.delete(mark);
  }

  /** Someone else may have stored or removed this key. */
  recheck(key: string): void {
    this.delete(key);
    if (markIn(key) && this.#storage.getItem(key) !== null) this.#add(key);
  }

  /** Passes over a key that is no record's. */
  #add(key: string): void {
    const mark = markIn(key);
    if (!mark) return;
    this.#keysByMark.set(mark, (this.#keysByMark.get(mark) ?? new Set<string>()).add(key));
    this.#unread.add(key);
  }

  #readUnread(): void {
    for (const key of this.#unread) {
      const text = this.#storage.getItem(key) ?? '';
      // What cannot be read counts as the oldest.
      this.#sumUp(key, text, parseRecord(text)?.time ?? 0);
    }
  }

  #sumUp(key: string, text: string, time: number): void {
    const size = key.length + text.length;
    this.#unread.delete(key);
    this.#summaries.set(key, { key, size, time });
    this.#size += size;
    const [newestSorted] = this.#byAge;
    if (newestSorted && time < newestSorted.time) this.#byAge = [];
  }
}
