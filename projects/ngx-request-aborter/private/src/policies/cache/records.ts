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

const MARK_IN_KEY = /ngx-request-aborter:"(?:[^"\\]|\\.)*":(?=[\da-f]{32}$)/;

/** The mark in a record's key, and nothing for any other key. */
export const markIn = (key: string): string | undefined => MARK_IN_KEY.exec(key)?.[0];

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

/** Gives nothing for text that is no record of a known version. */
export function parseRecord(text: string): StoredRecord | undefined {
  let record: StoredRecord | null;
  try {
    record = JSON.parse(text) as StoredRecord | null;
  } catch {
    return undefined;
  }
  const isSound =
    record?.v === 1 &&
    typeof record.time === 'number' &&
    typeof record.url === 'string' &&
    typeof record.status === 'number' &&
    record.status > 0 &&
    'body' in record;
  return isSound ? (record as StoredRecord) : undefined;
}
