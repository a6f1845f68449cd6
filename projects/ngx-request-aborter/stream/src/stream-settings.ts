import { type RetryOptions, ɵCallSettings, type ɵCallSite } from 'ngx-request-aborter';
import type { StreamConfig, StreamLayer } from './stream-options';

const ACCEPT = {
  sse: 'text/event-stream',
  ndjson: 'application/x-ndjson, */*',
  text: 'text/plain, */*',
};

/** A stream's config with the options of one view, worked out once for all that it opens. */
export class StreamSettings extends ɵCallSettings {
  readonly maxItemSize: number;
  readonly retry?: RetryOptions;
  /** Whether a lost connection is opened again after the first item. */
  readonly resumes: boolean;
  /** Whether one that the server ended is, too. */
  readonly isEndless: boolean;

  constructor(
    site: ɵCallSite,
    readonly format: StreamConfig['format'],
    /** Whether the requests of its `HttpClient` pass `requestAborterInterceptor`. */
    readonly isIntercepted: boolean,
    config: StreamLayer,
    views: readonly StreamLayer[],
  ) {
    const own: StreamLayer = {
      abortOnLeave:
        site.defaults.findLast((layer) => 'abortOnLeave' in layer)?.abortOnLeave ?? true,
      ...config,
      responseType: 'text',
      reportProgress: true,
      transferCache: false,
    };
    const inherited: StreamLayer = { headers: { accept: ['Accept', [ACCEPT[format]]] } };
    super(site, { method: config.method ?? 'GET', url: site.url, inherited, own }, views);

    const { retry, maxItemSize = 16 * 2 ** 20 } = this.options as StreamLayer;
    this.maxItemSize = maxItemSize;
    if (retry) this.retry = typeof retry === 'number' ? { count: retry } : retry;
    this.resumes = !!retry && this.retry?.count !== 0 && format === 'sse' && this.method === 'GET';
    // An app-wide `retry` is meant for failures, and must not replay a finished answer for ever.
    this.isEndless = this.resumes && [config, ...views].some((layer) => layer.retry);
  }
}
