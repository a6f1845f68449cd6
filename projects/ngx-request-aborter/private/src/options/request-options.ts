import type {
  HttpContext,
  HttpErrorResponse,
  HttpHeaders,
  HttpParams,
  HttpProgressEvent,
  HttpResponse,
} from '@angular/common/http';
import type { MagicAborter } from 'ngx-request-aborter/core';
import type { StandardSchema } from '../schema/standard-schema';

/** Values by name, in any of the usual containers. */
export type Params = object | HttpParams | URLSearchParams;

/** A default for a parameter: a value, `'@path.in.body'`, or a function of the body. */
export type ParamDefault =
  { ofBody(body: unknown): unknown }['ofBody'] | NonNullable<unknown> | null | undefined;

/**
 * How failed requests are repeated. Only an `HttpErrorResponse` or an attempt that timed out is
 * ever repeated. Interceptors run again for each attempt of a call. If none succeeds, the call
 * rejects with the last failure.
 */
export interface RetryOptions {
  /**
   * How many repeats follow the first attempt.
   *
   * @defaultValue `3`
   */
  count?: number;
  /**
   * The first wait in ms. It doubles each time, and up to half of it is taken off at random.
   *
   * @defaultValue `300`
   */
  delay?: number;
  /**
   * The longest wait in ms. If a `Retry-After` asks for more, the call fails at once.
   *
   * A `Retry-After` that is a date is counted from the response's `Date` header, so the client's
   * clock matters only where that is missing. Another origin must list both headers in
   * `Access-Control-Expose-Headers`.
   *
   * @defaultValue `30_000`
   */
  maxDelay?: number;
  /**
   * The ms after which one attempt is cancelled and repeated. 0 means never.
   *
   * The time runs from when `HttpClient` gets the request until its whole response is there. So it
   * ends an interceptor that hangs, and leaves out a wait for `withRequestLimit`. `when` is not
   * asked. If the last attempt times out, the call rejects with a `TimeoutError`.
   *
   * @defaultValue `0`
   */
  attemptTimeout?: number;
  /**
   * Which failures to repeat. The first is number 1. By default they are network failures, 408,
   * 429, 500 and 502 to 504.
   *
   * The default leaves out a status 0 that is an answer which fetch hides (`redirect: 'manual'`,
   * `mode: 'no-cors'`) or a refusal by Angular itself. It takes in a failure of CORS, `integrity`
   * or `redirect: 'error'`, which browsers report as a network failure.
   *
   * @defaultValue temporary failures
   */
  when?: (error: HttpErrorResponse, attempt: number) => boolean;
}

/**
 * How responses are cached.
 *
 * A whole, final answer is stored as it came, even if a caller's `schema` refuses it. A failure, an
 * abort, a 202 and a 206 are not. Of the cache headers, only `no-store` counts.
 *
 * Later misses drop expired responses and empty caches. In a shared cache, the reader with the
 * longest `maxAge` + `staleWhileRevalidate` decides when. The cache's timers never keep the app
 * from being stable.
 */
export interface CacheOptions {
  /**
   * Resources with one name share one cache. By default it is the resource's URL template, also for
   * an action with its own `url`.
   *
   * @defaultValue the URL template
   */
  name?: string;
  /**
   * For how many ms from its arrival a response is fresh.
   *
   * @defaultValue `60_000`
   */
  maxAge?: number;
  /**
   * How many responses are kept, whatever their size. The least recently used goes first.
   *
   * @defaultValue `500`
   */
  capacity?: number;
  /**
   * For how many ms after `maxAge` a response is served while it is refreshed. The refresh has the
   * call's owner, does not count as pending, and fails quietly.
   *
   * @defaultValue `0`
   */
  staleWhileRevalidate?: number;
  /**
   * Where a copy of each response is kept for the next page load. Memory holds it either way.
   *
   * With `'memory'`, even a `storageImpl` is not used. A response is not written to storage if:
   *
   * - the request has `Cache-Control: no-store` in `headers`, or `httpCache: 'no-store'`. One that
   *   an interceptor adds to a resource's call is not seen;
   * - the read has `context` entries, or uses another `HttpClient` than the root's;
   * - JSON cannot hold the body (a `Blob`, a `Date`, a cycle, thousands of levels), or the body is
   *   larger than the budget of 1,000,000 characters;
   * - hydration gave it with no headers. List `Cache-Control` in Angular's `includeHeaders` to
   *   store it. A response that your interceptor makes, or whose `Sent` event it drops, may be
   *   taken for hydration's, unless it has `Cache-Control`.
   *
   * No header is stored. So after a reload, a call with `observe: 'response'`, or with a
   * `transformResponse` of two parameters, is sent anew. Keys hold a hash that is not
   * cryptographic, so a header value that is easy to guess can be checked against it. A write that
   * a reload cuts short empties nothing.
   *
   * @defaultValue `storageImpl`, else memory
   */
  storageMode?: 'memory' | 'sessionStorage' | 'localStorage';
  /**
   * Put in front of every storage key. An invalidation reaches the records under any prefix, and
   * touches no other key.
   */
  storagePrefix?: string;
  /**
   * A synchronous storage to use instead of the browser's. `clear()` and `invalidate()` reach it
   * only once a resource with it has been created in the same page load.
   */
  storageImpl?: Pick<Storage, 'getItem' | 'setItem' | 'removeItem' | 'key' | 'length'>;
  /** Called when a response is dropped for its age. */
  onExpire?(url: string, body: unknown): void;
  /**
   * Empties the cache every so many ms, counted from its first read, and anew if it was dropped.
   */
  cacheFlushInterval?: number;
  /**
   * Keeps responses that say `Cache-Control: no-store` too, in memory only. Setting it to `false`
   * silences the warning about them.
   *
   * @defaultValue off, with a warning
   */
  ignoreNoStore?: boolean;
  /**
   * Turns the cache off.
   *
   * @defaultValue `false`
   */
  disabled?: boolean;
}

/** Options of a resource, an action, a requester or a view. */
export interface RequestOptions {
  /**
   * The owner, whose end aborts a read.
   *
   * - `'app'` ends when the app is destroyed, and `'page'` when the page is left.
   * - `'component'` ends when the resource's component is destroyed, whatever the URL does.
   * - `'navigation'` ends when the running navigation is cancelled or fails. Once that has landed,
   *   it acts as `'page'`.
   *
   * By default it is the component that created the resource, else the page. A resource that a
   * service's method creates while a component is being constructed belongs to that component.
   *
   * @defaultValue component, else page
   */
  scope?: MagicAborter | 'app' | 'page' | 'component' | 'navigation';
  /** Aborts the call when it fires, a write too. If it has already fired, nothing is sent. */
  signal?: AbortSignal;
  /**
   * Whether the call is a read. By default GET, HEAD, OPTIONS and QUERY are.
   *
   * @defaultValue by method
   */
  safe?: boolean;
  /**
   * Whether the call is aborted when its owner goes.
   *
   * @defaultValue as `safe`
   */
  abortOnLeave?: boolean;

  /** Put in front of a URL that has no host, with one slash between. It has no placeholders. */
  baseUrl?: string;
  /**
   * With false, the URL is sent as it is written, and all values go to the query. `baseUrl` still
   * goes in front of one that has no host, so set that to `''` for a link that starts at the root.
   *
   * @defaultValue `true`
   */
  placeholders?: boolean;
  /**
   * Defaults for path and query values, merged by key. A call's own value wins: its `undefined`
   * leaves the default in place, and its `null` removes it. Only a default can point into the body.
   *
   * PUT, PATCH and DELETE need every path value. The default `null`, on the resource, the action or
   * the requester, makes one optional if it comes straight after a filled one. With
   * `/users/:id/:action` and `{ action: null }`, `remove({ id: 1 })` is `DELETE /users/1`.
   */
  params?: Readonly<Record<string, ParamDefault>> | Params;
  /**
   * Builds and encodes the query string from the values that fill no placeholder.
   *
   * By default, `0`, `false` and `''` are kept, and `null` and `undefined` are left out, in an
   * array too. An object whose `toJSON()` gives text, such as a Day.js value, becomes that text. An
   * `HttpParams` with an `encoder` of your own is written with that.
   */
  paramSerializer?(params: Record<string, unknown>): string;
  /**
   * Whether slashes at the end of the path are removed.
   *
   * @defaultValue `true`
   */
  stripTrailingSlashes?: boolean;
  /** Merged by name in any letter case; `null` removes an inherited header. */
  headers?:
    | Readonly<Record<string, string | number | readonly (string | number)[] | null | undefined>>
    | HttpHeaders
    | Headers;

  /** Changes the body before it is sent. Parameters are read from the original. */
  transformRequest?(body: unknown): unknown;
  /**
   * Changes a reply that is not empty, before `schema` sees it. If either gives `undefined` under
   * `observe: 'response'`, the response's `body` is `null`.
   */
  transformResponse?(body: unknown, response: HttpResponse<unknown>): unknown;
  /**
   * `typed<T>()` for the type alone, or a Standard Schema, sync or async, whose output is the
   * result.
   *
   * On a resource it describes one item, and skips a write's empty reply, a delete's reply and an
   * action whose `responseType` is not JSON. Elsewhere it describes the whole reply.
   */
  schema?: StandardSchema;
  /**
   * Whether the result is the body or the whole response.
   *
   * @defaultValue `'body'`
   */
  observe?: 'body' | 'response';
  /**
   * How the reply is read.
   *
   * @defaultValue `'json'`
   */
  responseType?: 'json' | 'text' | 'blob' | 'arraybuffer';
  /**
   * Called as bytes move, for the upload and the reply. If it throws, the call fails. Upload
   * progress needs the XHR backend, which is `withXhr()` on Angular 22.
   */
  onProgress?: (event: HttpProgressEvent) => void;

  /**
   * `'latest'` aborts the earlier calls of the same action, owner and lane. `'queue'` waits until
   * they have ended, in whatever way.
   *
   * Calls through `with()` overlap with the rest, and the new call's value decides. For a queue,
   * all pages count as one owner, so a service's writes keep their order across a navigation. A
   * plain body is sent as it was at the call, however long it waits, but a `FormData` is not
   * copied.
   *
   * @defaultValue `'all'`
   */
  overlap?: 'all' | 'latest' | 'queue';
  /** Calls overlap only within one lane. */
  lane?: string;
  /**
   * With `overlap: 'queue'`, how many calls of a lane run at once. They start in order.
   *
   * @defaultValue `1`
   */
  concurrency?: number;
  /**
   * Milliseconds from the call until its result, with queues, retries and validation. Each caller
   * of a shared read has its own. 0 means none.
   *
   * @defaultValue `0`
   */
  timeout?: number;
  /**
   * How many times, or how, a failed request is repeated. A later level replaces the whole object.
   *
   * @defaultValue `0`
   */
  retry?: number | RetryOptions;
  /**
   * The place in the queue of `withRequestLimit`, where `'high'` never waits. Any but `'auto'` is
   * also a hint to `fetch`, which the XHR backend ignores and warns of in development.
   *
   * @defaultValue `'auto'`
   */
  priority?: 'high' | 'auto' | 'low';
  /**
   * Whether identical reads in flight use one request.
   *
   * For this and for the cache, two reads are identical if they have the same method, URL, query,
   * headers, credentials, `responseType`, `mode`, `redirect`, `integrity`, body, `context` entries
   * and `HttpClient`. The order of query and header names, and the case of header names, do not
   * count. Nor do a plain read's tracing headers, such as `traceparent`, `sentry-trace` and
   * `X-Request-Id`.
   *
   * - A read whose body or `context` is not plain JSON data is never shared or cached.
   * - The request keeps the `retry`, `priority` and progress reporting of its first caller. Every
   *   caller has the events of its retries and waits.
   * - A caller's copy of the body keeps its cycles and shared parts. Class instances are not
   *   copied, except dates and `ArrayBuffer`s.
   * - A request that a navigation leaves with no caller stays open until the new page has rendered,
   *   for 100 ms at most. One that still waits to be sent is dropped.
   *
   * @defaultValue on with `cache` or `'latest'`
   */
  share?: boolean;
  /**
   * Caches reads. A later level replaces the whole object.
   *
   * @defaultValue `false`
   */
  cache?: boolean | CacheOptions;
  /**
   * Asks the server although the cache is fresh, and stores the answer. On a server-rendered page,
   * the first such read still takes the answer that came with the page.
   *
   * @defaultValue `false`
   */
  refresh?: boolean;
  /**
   * More cache names that a write empties. A later read of such a name bypasses Angular's transfer
   * cache too.
   */
  invalidates?: string | readonly string[];

  /** Passed on to `HttpClient`. Each call gets its own copy. */
  context?: HttpContext;
  /** Passed on to `HttpClient`. */
  withCredentials?: boolean;
  /** Passed on to `HttpClient`. */
  credentials?: RequestCredentials;
  /**
   * Passed on to `HttpClient` as its `cache`.
   *
   * A read that must be fresh has `'no-cache'` on fetch. On XHR, the interceptor gives it
   * `Cache-Control: max-age=0` and, for WebKit, a random `X-Cache-Buster`, which another origin
   * must allow if the URL redirects there. Your own `httpCache`, or on XHR your own
   * `Cache-Control`, takes their place.
   */
  httpCache?: RequestCache;
  /** Passed on to `HttpClient`. */
  keepalive?: boolean;
  /** Passed on to `HttpClient`. */
  mode?: RequestMode;
  /** Passed on to `HttpClient`. */
  redirect?: RequestRedirect;
  /** Passed on to `HttpClient`. */
  referrer?: string;
  /** Passed on to `HttpClient`, which knows it from Angular 21. */
  referrerPolicy?: ReferrerPolicy;
  /** Passed on to `HttpClient`. */
  integrity?: string;
  /** Passed on to `HttpClient`. */
  transferCache?: boolean | { includeHeaders?: readonly string[] };
  /** Passed on to `HttpClient`, for interceptors. `onProgress` turns it on. */
  reportProgress?: boolean;
  /** Passed on to `HttpClient`, which knows it from Angular 22. */
  reportUploadProgress?: boolean;
  /** Passed on to `HttpClient`, which knows it from Angular 22. */
  reportDownloadProgress?: boolean;
}
