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

/** How failed requests are repeated. */
export interface RetryOptions {
  /** How many times to repeat. Default 3. */
  count?: number;
  /** The first wait in ms. It doubles each time, less up to half as jitter. Default 300. */
  delay?: number;
  /** The longest wait in ms. A `Retry-After` beyond it fails at once. Default 30,000. */
  maxDelay?: number;
  /** The ms after which one attempt is cancelled and repeated. Default 0, which means never. */
  attemptTimeout?: number;
  /** Which failures to repeat. Default: network failures, 408, 429, 500 and 502 to 504. */
  when?: (error: HttpErrorResponse, attempt: number) => boolean;
}

/** How responses are cached. */
export interface CacheOptions {
  /** Resources with one name share one cache. Default: the resource's URL template. */
  name?: string;
  /** For how many ms a response is fresh. Default 60,000. */
  maxAge?: number;
  /** How many responses are kept; the least recently used goes first. Default 500. */
  capacity?: number;
  /** For how many ms after `maxAge` a response is served while it is refreshed. Default 0. */
  staleWhileRevalidate?: number;
  /** Where responses are kept. Default `'memory'`. */
  storageMode?: 'memory' | 'sessionStorage' | 'localStorage';
  /** Put in front of every storage key. */
  storagePrefix?: string;
  /** A storage to use instead of the browser's. */
  storageImpl?: Pick<Storage, 'getItem' | 'setItem' | 'removeItem' | 'key' | 'length'>;
  /** Called when a response is dropped for its age. */
  onExpire?(url: string, body: unknown): void;
  /** Empties the cache every so many ms. */
  cacheFlushInterval?: number;
  /** Keeps responses that say `Cache-Control: no-store` too, in memory only. */
  ignoreNoStore?: boolean;
  /** Turns the cache off. */
  disabled?: boolean;
}

/** Options of a resource, an action, a requester or a view. */
export interface RequestOptions {
  /** The owner. Default: the component that created the resource, else `'page'`. */
  scope?: MagicAborter | 'app' | 'page' | 'component' | 'navigation';
  /** One more trigger. If it is already aborted, nothing is sent. */
  signal?: AbortSignal;
  /** Whether the call is a read. Default: true for GET, HEAD, OPTIONS and QUERY. */
  safe?: boolean;
  /** Whether navigation and destroy abort the call. Default: `safe`. */
  abortOnLeave?: boolean;

  /** Put in front of a URL that has no host. It is plain text, with no placeholders. */
  baseUrl?: string;
  /** With false, the URL is sent as it is written, and all values go to the query. Default true. */
  placeholders?: boolean;
  /** Defaults for path and query values, merged by key. */
  params?: Readonly<Record<string, ParamDefault>> | Params;
  /** Builds the query string from the values that fill no placeholder. */
  paramSerializer?(params: Record<string, unknown>): string;
  /** Whether slashes at the end of the path are removed. Default true. */
  stripTrailingSlashes?: boolean;
  /** Merged by name in any letter case; `null` removes an inherited header. */
  headers?:
    | Readonly<Record<string, string | number | readonly (string | number)[] | null | undefined>>
    | HttpHeaders
    | Headers;

  /** Changes the body before it is sent. Parameters are read from the original. */
  transformRequest?(body: unknown): unknown;
  /** Changes the reply's body before `schema` sees it. */
  transformResponse?(body: unknown, response: HttpResponse<unknown>): unknown;
  /** `typed<T>()` for the type alone, or a Standard Schema to check at run time. */
  schema?: StandardSchema;
  /** Whether the result is the body or the whole response. Default `'body'`. */
  observe?: 'body' | 'response';
  /** How the reply is read. Default `'json'`. */
  responseType?: 'json' | 'text' | 'blob' | 'arraybuffer';
  /** Called as bytes move. Upload progress needs the XHR backend. */
  onProgress?: (event: HttpProgressEvent) => void;

  /** `'latest'` aborts the action's earlier calls; `'queue'` waits for them. Default `'all'`. */
  overlap?: 'all' | 'latest' | 'queue';
  /** Calls overlap only within one lane. */
  lane?: string;
  /** With `overlap: 'queue'`, how many calls of a lane run at once. They start in order. Default 1. */
  concurrency?: number;
  /** Milliseconds for the whole wait, queues and retries included. 0 means none. */
  timeout?: number;
  /** How many times, or how, a failed request is repeated. Default 0. */
  retry?: number | RetryOptions;
  /** The place in the queue of `withRequestLimit`, and the fetch hint. `'high'` never waits. */
  priority?: 'high' | 'auto' | 'low';
  /** Whether identical reads in flight use one request. Default: on with `cache` or `'latest'`. */
  share?: boolean;
  /** Caches reads. */
  cache?: boolean | CacheOptions;
  /** Asks the server although the cache is fresh, and stores the answer. */
  refresh?: boolean;
  /** More cache names that a write empties. */
  invalidates?: string | readonly string[];

  /** Passed on to `HttpClient`. Each call gets its own copy. */
  context?: HttpContext;
  /** Passed on to `HttpClient`. */
  withCredentials?: boolean;
  /** Passed on to `HttpClient`. */
  credentials?: RequestCredentials;
  /** Passed on to `HttpClient` as its `cache`. */
  httpCache?: RequestCache;
  /** Passed on to `HttpClient`. */
  keepalive?: boolean;
  /** Passed on to `HttpClient`. */
  mode?: RequestMode;
  /** Passed on to `HttpClient`. */
  redirect?: RequestRedirect;
  /** Passed on to `HttpClient`. */
  referrer?: string;
  /** Passed on to `HttpClient`. */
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
