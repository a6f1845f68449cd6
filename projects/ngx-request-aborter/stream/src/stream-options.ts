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

/**
 * Options of a stream or a view of one. Those that a stream refuses, and `overlap`, are ignored in
 * `withDefaults`.
 */
export interface StreamOptions extends Omit<RequestOptions, keyof typeof REFUSED> {
  /**
   * Whether `break`, unsubscribing and the owner's going close the stream.
   *
   * @defaultValue `true`
   */
  abortOnLeave?: boolean;
  /**
   * The longest silence of the server, in ms. Any data resets it, a heartbeat comment too, and the
   * time in your loop does not count. 0 means none.
   *
   * @defaultValue `0`
   */
  timeout?: number;
  /**
   * `'latest'` aborts the earlier streams of its owner and lane.
   *
   * @defaultValue `'all'`
   */
  overlap?: 'all' | 'latest';
  /**
   * The most bytes that a line or an event's data may have. An event is refused as soon as it is
   * past that.
   *
   * @defaultValue 16 MiB
   */
  maxItemSize?: number;
  /**
   * Passed on to `fetch` as its `cache`.
   *
   * @defaultValue `'no-store'`
   */
  httpCache?: RequestOptions['httpCache'];
  /**
   * How many failures in a row are repeated, or how. A POST needs its own, and one from
   * `withDefaults` leaves ended a feed that the server ends.
   *
   * A GET of server-sent events waits as long as the server's `retry:` says, and drops an
   * unfinished event. Its count is reset by an item, a connection of five seconds, or a clean end.
   * Offline, it keeps trying, and reconnects as soon as the network is back. Keep ids to ASCII, as
   * WebKitGTK encodes other characters twice.
   *
   * Unlike `EventSource`, it repeats a status such as 503, waits longer each time, and gives up. An
   * `id` with no data counts, as the standard says and Firefox and WebKit do not.
   *
   * @defaultValue `0`
   */
  retry?: RequestOptions['retry'];
}

/** The config of `createStream`. Its `schema` describes one line, or one event's data. */
export interface StreamConfig extends StreamOptions {
  /** A template with `:name` placeholders. */
  url: string;
  /**
   * In any letter case.
   *
   * @defaultValue `'GET'`
   */
  method?: string;
  /**
   * Server-sent events, one JSON value a line, or chunks of text.
   *
   * - Events are UTF-8, and are read from any 2xx reply that is not HTML or JSON. The other formats
   *   follow the reply's `charset`.
   * - Lines may end in LF, CR or CRLF. A BOM, blank lines and comments are passed over, and with a
   *   `schema` so is an event with empty data. The last item needs no newline.
   * - `'text'` takes no `schema` and no `maxItemSize`, as its chunks end anywhere.
   */
  format: 'sse' | 'ndjson' | 'text';
}
