import { HttpResponse } from '@angular/common/http';
import { NgZone } from '@angular/core';
import { startTimer } from '../../call/start-timer';
import type { CacheOptions } from '../../options/request-options';
import type { Runtime } from '../../runtime';
import { isAlive } from './is-alive';
import { LruMap } from './lru-map';
import type { RecordStorage, RecordStore } from './record-store';

/** One user's rules. Resources that share a cache may each bring their own. */
export interface CachePolicy {
  /** The age in ms at which a response can no longer be served, not even stale. */
  readonly lifetime: number;
  readonly capacity: number;
  readonly onExpire: CacheOptions['onExpire'];
}

export interface Entry {
  readonly response: HttpResponse<unknown>;
  readonly url: string;
  readonly time: number;
  /** Where its record is, under the entry's own key. */
  readonly storage?: RecordStorage;
  /** It was read from storage, so its headers are lost. */
  readonly restored?: boolean;
  stopTimer?: () => void;
}

/** One named cache. Memory holds every entry; storage is a copy for the next page load. */
export class ResponseCache {
  readonly #runtime: Runtime;
  readonly #records: RecordStore;
  readonly #entries = new LruMap<Entry>();
  readonly #restored = new Map<RecordStorage, Set<string>>();
  #stopFlushing?: () => void;

  constructor(runtime: Runtime, records: RecordStore) {
    this.#records = records;
    this.#runtime = runtime;
  }

  read(key: string, policy: CachePolicy): Entry | undefined {
    const entry = this.#entries.get(key);
    if (!entry || isAlive(entry.time, policy.lifetime)) return entry;
    this.#expire(key, policy);
    return undefined;
  }

  write(key: string, entry: Entry, policy: CachePolicy): void {
    const { response, storage, time, url } = entry;
    // Every caller of a shared request brings the same response.
    if (this.#entries.get(key)?.response === response) return;
    this.#drop(key);
    this.#add(key, entry, policy);
    if (storage && policy.capacity) {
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
  restore(storage: RecordStorage, prefix: string, policy: CachePolicy): void {
    const prefixes = this.#restored.get(storage) ?? new Set();
    if (prefixes.has(prefix)) return;
    this.#restored.set(storage, prefixes.add(prefix));
    const records = this.#records.read(storage, prefix, policy.lifetime);
    for (const [key, { time, url, status, body }] of records) {
      if (this.#entries.get(key)) continue;
      const response = new HttpResponse({ url, status, body });
      this.#add(key, { response, url, time, storage, restored: true }, policy);
    }
    // This drops the expired ones. It comes last, since `onExpire` may empty the cache.
    for (const [key] of records) this.read(key, policy);
  }

  /** The first interval that is asked for holds. */
  flushEvery(ms: number): void {
    this.#stopFlushing ??= this.#startTimer(() => {
      this.#stopFlushing = undefined;
      this.clear();
      this.flushEvery(ms);
    }, ms);
  }

  clear(): void {
    while (this.#entries.size) this.#drop(this.#entries.oldestKey);
  }

  /** Stops the timers and leaves the records for the next page load. */
  dispose(): void {
    this.#stopFlushing?.();
    while (this.#entries.size) this.#entries.take(this.#entries.oldestKey)?.stopTimer?.();
  }

  #add(key: string, entry: Entry, policy: CachePolicy): void {
    this.#entries.add(key, entry);
    // Only a listener needs a timer. Without one, an old entry goes when it is read or evicted.
    if (policy.onExpire) {
      const left = entry.time + policy.lifetime - Date.now();
      entry.stopTimer = this.#startTimer(() => this.#expire(key, policy), left);
    }
    while (this.#entries.size > policy.capacity) this.#drop(this.#entries.oldestKey);
  }

  #drop(key: string): Entry | undefined {
    const entry = this.#entries.take(key);
    entry?.stopTimer?.();
    if (entry?.storage) this.#records.remove(entry.storage, key);
    return entry;
  }

  #expire(key: string, { onExpire }: CachePolicy): void {
    const entry = this.#drop(key);
    if (!entry || !onExpire) return;
    // The timer runs outside the zone, where nothing that the listener changes would be rendered.
    const runtime = this.#runtime;
    runtime.guard(() =>
      runtime.injector.get(NgZone).run(() => onExpire(entry.url, entry.response.body)),
    );
  }

  #startTimer(callback: () => void, ms: number): (() => void) | undefined {
    if (!this.#runtime.window) return undefined;
    return this.#runtime.inBackground(() => startTimer(callback, ms));
  }
}
