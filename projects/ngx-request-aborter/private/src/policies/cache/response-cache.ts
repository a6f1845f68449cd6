import { HttpResponse } from '@angular/common/http';
import type { AppHost } from '../../host/app-host';
import { startTimer } from '../../host/start-timer';
import { APP_START } from '../../invalidation/invalidations';
import type { CacheOptions } from '../../options/request-options';
import { Line, type Place } from '../../values/line';
import type { RecordStorage } from './record-index';
import type { RecordStore } from './record-store';

/**
 * The cache settings of one action or `requestContext`. Resources that share a cache may each bring
 * their own.
 */
export interface CacheSettings extends Pick<CacheOptions, 'onExpire' | 'cacheFlushInterval'> {
  /** The age in ms at which a response can no longer be served, not even stale. */
  readonly lifetime: number;
  readonly capacity: number;
  /** What the keys of its records start with. */
  readonly prefix: string;
}

export interface Entry {
  readonly response: HttpResponse<unknown>;
  readonly url: string;
  readonly time: number;
  /** When it was asked for, on the clock of `Invalidations`. */
  readonly asked: number;
  /** How fresh it is known to be. A shared read can bring an answer from before `asked`. */
  readonly notBefore: number;
  /** Where its record is, under the entry's own key. */
  readonly storage?: RecordStorage;
  /** It was read from storage, so its headers are lost. */
  readonly restored?: boolean;
  stopTimer?: () => void;
  /** Its place in the order of use. */
  place?: Place<string>;
}

/** One named cache. Memory holds every entry; storage is a copy for the next page load. */
export class ResponseCache {
  readonly #name: string;
  readonly #host: AppHost;
  readonly #records: RecordStore;
  readonly #entries = new Map<string, Entry>();
  /** The keys, from the least recently used. */
  readonly #order = new Line<string>();
  readonly #restored = new Map<RecordStorage, Set<string>>();
  /** The longest `lifetime` of all the settings that it was opened with. */
  #lifetime = 0;
  #stopFlushing?: () => void;

  constructor(name: string, host: AppHost, records: RecordStore) {
    this.#name = name;
    this.#records = records;
    this.#host = host;
  }

  /** Prepares it for a read, which may be the first with these settings. */
  open(settings: CacheSettings, storage: RecordStorage | undefined): this {
    this.#lifetime = Math.max(this.#lifetime, settings.lifetime);
    if (storage) this.#restore(storage, settings);
    if (settings.cacheFlushInterval) this.#flushEvery(settings.cacheFlushInterval);
    return this;
  }

  read(key: string, settings: CacheSettings): Entry | undefined {
    const entry = this.#entries.get(key);
    if (!entry || !isAlive(entry.time, settings.lifetime)) return void this.#expire(key, settings);
    this.#order.delete(entry.place as Place<string>);
    entry.place = this.#order.add(key);
    return entry;
  }

  write(key: string, entry: Entry, settings: CacheSettings): void {
    const { response, storage, time, url } = entry;
    // Each waiter of a shared read writes the same response, and a slow read may bring an older
    // one.
    const held = this.#entries.get(key);
    if (held && (held.response === response || held.asked > entry.asked)) return;
    this.#drop(key);
    this.#add(key, entry, settings);
    if (storage && settings.capacity) {
      this.#records.write(storage, key, {
        v: 1,
        time,
        url,
        status: response.status,
        body: response.body,
      });
    }
  }

  /** Takes in the records of an earlier page load, the first time that it is asked to. */
  #restore(storage: RecordStorage, settings: CacheSettings): void {
    const { prefix } = settings;
    const prefixes = this.#restored.get(storage) ?? new Set();
    if (prefixes.has(prefix)) return;
    this.#restored.set(storage, prefixes.add(prefix));
    const records = this.#records.read(storage, this.#name, prefix);
    for (const [key, { time, url, status, body }] of records) {
      if (this.#entries.get(key)) continue;
      const response = new HttpResponse({ url, status, body });
      const entry = {
        response,
        url,
        time,
        asked: 0,
        notBefore: APP_START,
        storage,
        restored: true,
      };
      this.#add(key, entry, settings);
    }
    // This drops the expired ones. It comes last, since `onExpire` may empty the cache.
    for (const [key] of records) this.read(key, settings);
  }

  /** The first interval that is asked for holds. */
  #flushEvery(ms: number): void {
    this.#stopFlushing ??= this.#startTimer(() => {
      this.#stopFlushing = undefined;
      this.clear();
      this.#flushEvery(ms);
    }, ms);
  }

  clear(): void {
    for (const key of this.#entries.keys()) this.#drop(key);
  }

  /**
   * Drops what is too old for every read of this cache, and returns how many responses are left.
   */
  dropExpired(): number {
    this.#entries.forEach(({ time, stopTimer }, key) => {
      // One with a timer is left to that, which also calls `onExpire`.
      if (!stopTimer && !isAlive(time, this.#lifetime)) this.#drop(key);
    });
    return this.#entries.size;
  }

  /** Stops the timers and leaves the records for the next page load. */
  dispose(): void {
    this.#stopFlushing?.();
    this.#entries.forEach((entry) => entry.stopTimer?.());
  }

  #add(key: string, entry: Entry, settings: CacheSettings): void {
    this.#entries.set(key, entry);
    entry.place = this.#order.add(key);
    // Only a listener needs a timer. Without one, an old entry goes when it is read or swept.
    if (settings.onExpire) {
      const left = entry.time + settings.lifetime - Date.now();
      entry.stopTimer = this.#startTimer(() => this.#expire(key, settings), left);
    }
    while (this.#entries.size > settings.capacity) this.#drop(this.#order.first as string);
  }

  #drop(key: string): Entry | undefined {
    const entry = this.#entries.get(key);
    if (!entry) return undefined;
    this.#entries.delete(key);
    this.#order.delete(entry.place as Place<string>);
    entry.stopTimer?.();
    if (entry.storage) this.#records.remove(entry.storage, key);
    return entry;
  }

  #expire(key: string, { onExpire }: CacheSettings): void {
    const entry = this.#drop(key);
    if (!entry || !onExpire) return;
    // The timer runs outside the zone, where nothing that the listener changes would be rendered.
    const host = this.#host;
    host.guard(() => host.zone.run(() => onExpire(entry.url, entry.response.body)));
  }

  #startTimer(callback: () => void, ms: number): (() => void) | undefined {
    if (!this.#host.window) return undefined;
    return this.#host.inBackground(() => startTimer(callback, ms));
  }
}

/** A time in the future means that the clock was set back, and then the age is unknown. */
export function isAlive(time: number, lifetime: number): boolean {
  const age = Date.now() - time;
  return age >= 0 && age < lifetime;
}
