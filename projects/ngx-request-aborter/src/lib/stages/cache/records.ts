import type { CacheOptions } from '../../options/request-options';
import { toJson } from './to-json';

export type RecordStorage = NonNullable<CacheOptions['storageImpl']>;

/** A response as it is stored. It holds no header, of the request or of the response. */
export interface StoredRecord {
  readonly v: 1;
  readonly time: number;
  readonly url: string;
  readonly status: number;
  readonly body: unknown;
}

/** A storage key is the user's prefix, this mark and a hash. */
export const markOf = (name: string): string => `ngx-request-aborter:${JSON.stringify(name)}:`;

const RECORD_KEY = /ngx-request-aborter:".*":[\da-f]{32}$/s;

/** Storage may be blocked, full or broken, and none of that may fail a call. */
export function quietly<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/** 128 bits of `text`, so that a storage key shows none of its headers. It is not cryptographic. */
export function hash(text: string): string {
  return [0x9e3779b1, 0x85ebca77, 0xc2b2ae3d, 0x27d4eb2f]
    .map((factor) => {
      let state = factor;
      for (let i = 0; i < text.length; i++) {
        state = Math.imul(state ^ text.charCodeAt(i), factor);
        state ^= state >>> 15;
      }
      return (state >>> 0).toString(16).padStart(8, '0');
    })
    .join('');
}

/** The keys of records. No other key is ever read or removed. */
function keysOf(storage: RecordStorage): string[] {
  const all = quietly(() => Array.from({ length: storage.length }, (_, i) => storage.key(i) ?? ''));
  return all?.filter((key) => RECORD_KEY.test(key)) ?? [];
}

export function writeRecord(storage: RecordStorage, key: string, record: StoredRecord): void {
  const text = toJson(record, 'record');
  if (text) quietly(() => storage.setItem(key, text));
}

export function removeRecord(storage: RecordStorage, key: string): void {
  quietly(() => storage.removeItem(key));
}

export function removeRecords(storage: RecordStorage, name?: string): void {
  const mark = name === undefined ? '' : markOf(name);
  for (const key of keysOf(storage)) if (key.includes(mark)) removeRecord(storage, key);
}

/** The records whose keys start with `prefix`, oldest first. What cannot be read is removed. */
export function readRecords(storage: RecordStorage, prefix: string): [string, StoredRecord][] {
  const records: [string, StoredRecord][] = [];
  for (const key of keysOf(storage).filter((key) => key.startsWith(prefix))) {
    const record = quietly(() => JSON.parse(storage.getItem(key) ?? '') as StoredRecord | null);
    const isSound =
      record?.v === 1 &&
      typeof record.time === 'number' &&
      typeof record.url === 'string' &&
      record.status > 0 &&
      'body' in record;
    if (isSound) records.push([key, record]);
    else removeRecord(storage, key);
  }
  return records.sort(([, a], [, b]) => a.time - b.time);
}
