import { assertInInjectionContext, type Signal } from '@angular/core';
import type { HttpRequester, RequestHandle } from 'ngx-request-aborter';
import { createStreamView } from './create-stream-view';
import type { ServerEvent } from './formats/event-format';
import type { StreamHandle } from './stream-handle';
import type { StreamConfig, StreamOptions } from './stream-options';

/** A generic parameter takes any key, so the unknown ones are turned into a readable error. */
type NoneBut<Known, Given> = {
  [Name in Exclude<keyof Given, keyof Known>]: Record<`Unknown option: ${Name & string}`, never>;
};

/** Flattened, since a declaration file cannot name the parts. */
type Changed<Config, Options> = Omit<Config, keyof Options> & Options extends infer Both
  ? { [Name in keyof Both]: Both[Name] }
  : never;

/** What a requester with this config would give. */
type DataOf<Config, Plain> =
  ReturnType<HttpRequester<Plain, Config>['execute']> extends RequestHandle<infer Data>
    ? Data
    : never;

type ItemOf<Config> = Config extends { format: infer Format }
  ? Format extends 'sse'
    ? ServerEvent<DataOf<Config, string>>
    : Format extends 'ndjson'
      ? DataOf<Config, unknown>
      : string
  : unknown;

/** What `createStream` returns: one URL, one method, and the streams that are open. */
export interface StreamRequester<Config = StreamConfig> {
  /** Sends the request. It never throws: bad input fails the loop that reads the items. */
  readonly open: (
    ...args: Parameters<HttpRequester<unknown, Config>['execute']>
  ) => StreamHandle<ItemOf<Config>>;
  /** How many streams are open, those of its views too. */
  readonly pending: Signal<number>;
  /** Aborts every open stream. */
  readonly abortAll: (reason?: unknown) => void;
  /** A view with these options changed. Its streams also count as this one's. */
  with<const Options extends StreamOptions>(
    options: Options & NoneBut<StreamOptions, Options>,
  ): StreamRequester<Changed<Config, Options>>;
}

/**
 * Describes a reply that is read as it arrives: server-sent events, NDJSON or text. It needs an
 * injection context, and `requestAborterInterceptor({ onLeave: 'keep' })` on the `HttpClient`, as
 * `ng add` sets it up. Any other `onLeave` does as well.
 *
 * - Interceptors see a response with no body as soon as the headers are in, so their timeouts bound
 *   only that wait. A failed status has its body, so a token refresh works. One that builds the
 *   request anew must keep its `responseType` and `reportProgress`.
 * - `fetch` takes the place of Angular's fetch or XHR backend. Any other backend gets the request
 *   itself.
 * - Angular's service worker would hide a close, so a stream to the page's origin sends
 *   `ngsw-bypass`. For another origin, add `params: { 'ngsw-bypass': true }`.
 *
 * @example
 * ```ts
 * const log = createStream({ url: '/api/servers/:id/log', format: 'sse', retry: 5 });
 * for await (const { data } of log.open({ id: 7 })) console.log(data);
 * ```
 */
export function createStream<const Config extends StreamConfig>(
  config: Config & NoneBut<StreamConfig, Config>,
): StreamRequester<Config>;
export function createStream(config: StreamConfig): object {
  if (typeof ngDevMode === 'undefined' || ngDevMode) assertInInjectionContext(createStream);
  return createStreamView(config);
}
