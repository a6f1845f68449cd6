import {
  assertInInjectionContext,
  EnvironmentInjector,
  inject,
  type Signal,
  untracked,
} from '@angular/core';
import {
  AbortError,
  type HttpRequester,
  ɵfindCallSite,
  ɵfindOwner,
  ɵhasInterceptor,
  type ɵMerge,
  type ɵOnlyKnown,
  ɵOwnerTree,
  ɵpendingOf,
  ɵRequestList,
  type ɵSchemaOutput,
  ɵshow,
  ɵurlOf,
} from 'ngx-request-aborter';
import type { ServerEvent } from './formats/event-format';
import { OpenStream } from './open-stream';
import { type StreamHandle, toStreamHandle } from './stream-handle';
import {
  type StreamConfig,
  type StreamLayer,
  type StreamOptions,
  toStreamDefaults,
  toStreamLayer,
} from './stream-options';
import { StreamSettings } from './stream-settings';

type DataOf<Config, Plain> = Config extends { schema: infer Schema }
  ? ɵSchemaOutput<Schema>
  : Plain;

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
    options: Options & ɵOnlyKnown<Options, StreamOptions>,
  ): StreamRequester<ɵMerge<Config, Options>>;
}

/**
 * Describes a reply that is read as it arrives: server-sent events, NDJSON or text. It needs an
 * injection context, and `requestAborterInterceptor()` on the `HttpClient`.
 */
export function createStream<const Config extends StreamConfig>(
  config: Config & ɵOnlyKnown<Config, StreamConfig>,
): StreamRequester<Config>;
export function createStream(config: StreamConfig): object {
  if (typeof ngDevMode === 'undefined' || ngDevMode) assertInInjectionContext(createStream);
  const url = ɵurlOf(config, 'createStream');
  const { format } = config;
  if (!['sse', 'ndjson', 'text'].includes(format)) {
    throw new TypeError(
      `${url}: "format" must be "sse", "ndjson" or "text", but got ${ɵshow(format)}.`,
    );
  }
  const own = toStreamLayer(config, url, format);
  const tree = inject(ɵOwnerTree);
  const found = ɵfindCallSite(tree, url);
  const site = { ...found, defaults: found.defaults.map(toStreamDefaults) };
  const isIntercepted = ɵhasInterceptor(inject(EnvironmentInjector));
  const all = site.requests;

  const createView = (views: readonly StreamLayer[], list: typeof all): object => {
    if ((views.at(-1) ?? own).scope === 'component' && !site.component) {
      throw new TypeError(
        `${url}: scope "component" needs a stream that a component created. Pass its injectAbortScope() instead.`,
      );
    }
    const settings = new StreamSettings(site, format, isIntercepted, own, views);
    const supersede = ({ id, owner }: OpenStream): void =>
      all.abort(
        new AbortError('Superseded by a newer stream', 'superseded'),
        (other) =>
          other.id < id &&
          other.owner === owner &&
          (other.terms as StreamSettings).options.lane === settings.options.lane,
      );
    return {
      // Inside `computed` or `effect` it must neither write to the caller's graph nor join it.
      open: (params?: unknown, query?: unknown, body?: unknown, ...unused: unknown[]) =>
        untracked(() => {
          const owner = ɵfindOwner(tree, settings.scope, site.component);
          const stream = new OpenStream(tree, list, settings, owner);
          const isLatest = settings.options.overlap === 'latest';
          // One opened during a navigation meets the page's earlier streams only when that lands.
          if (isLatest) stream.onMove(() => supersede(stream));
          stream.start({ params, query, body, unused }, () => isLatest && supersede(stream));
          return toStreamHandle(stream);
        }),
      pending: ɵpendingOf(list),
      abortAll: (reason: unknown = new AbortError('Aborted all')) => list.abort(reason),
      with: (options: StreamOptions) =>
        createView(
          [...views, toStreamLayer(options, `${url}, with()`, format, true)],
          new ɵRequestList(list),
        ),
    };
  };
  return createView([], all);
}
