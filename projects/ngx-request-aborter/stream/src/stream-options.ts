import type { RequestOptions } from 'ngx-request-aborter';

/** A requester's options that mean nothing for a stream, each with what to do instead. */
export const REFUSED = {
  cache: 'A stream is never cached',
  refresh: 'A stream is never cached',
  transferCache: 'A stream is never cached',
  share: "A stream has one reader. For several, use RxJS's share()",
  concurrency: 'Streams do not queue',
  invalidates: 'Invalidate the cache when the loop has ended',
  observe: 'An interceptor sees the status and the headers',
  responseType: 'Use "format"',
  transformResponse: 'Change the items in the loop, or in "schema"',
  onProgress: 'Count the items in the loop',
  reportProgress: 'Count the items in the loop',
  reportUploadProgress: 'Count the items in the loop',
  reportDownloadProgress: 'Count the items in the loop',
};

/** Options of a stream or a view of one. */
export interface StreamOptions extends Omit<RequestOptions, keyof typeof REFUSED> {
  /** Whether `break`, unsubscribing and the owner's going close the stream. Default true. */
  abortOnLeave?: boolean;
  /** The longest silence of the server, in ms. 0 means none. */
  timeout?: number;
  /** `'latest'` aborts the earlier streams of its owner and lane. Default `'all'`. */
  overlap?: 'all' | 'latest';
  /** The most bytes that a line or an event's data may have. Default 16 MB. */
  maxItemSize?: number;
}

/** The config of `createStream`. Its `schema` describes one line, or one event's data. */
export interface StreamConfig extends StreamOptions {
  /** A template with `:name` placeholders. */
  url: string;
  /** In any letter case. Default `'GET'`. */
  method?: string;
  /** Server-sent events, one JSON value a line, or chunks of text. */
  format: 'sse' | 'ndjson' | 'text';
}
