import { type RequestOptions, type ɵLayer, ɵREQUESTER, ɵshow, ɵtoLayer } from 'ngx-request-aborter';

/** A requester's options that mean nothing for a stream, each with what to do instead. */
const REFUSED = {
  cache: 'A stream is never cached',
  refresh: 'A stream is never cached',
  transferCache: 'A stream is never cached',
  share: "A stream has one reader. For several, use RxJS's share()",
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

export type StreamLayer = ɵLayer & Partial<Pick<StreamConfig, 'method' | 'maxItemSize'>>;

const without = <T extends object>(record: T, names: string[]): T =>
  Object.fromEntries(Object.entries(record).filter(([name]) => !names.includes(name))) as T;

/** Checks a config, or with `isView` the options of a view, and puts them in their clean form. */
export function toStreamLayer(
  options: StreamOptions,
  where: string,
  format: StreamConfig['format'],
  isView = false,
): StreamLayer {
  const refuse = (problem: string): never => {
    throw new TypeError(`${where}: ${problem}.`);
  };
  for (const [name, value] of Object.entries(options ?? {})) {
    if (value === undefined) continue;
    if (Object.hasOwn(REFUSED, name)) {
      refuse(`a stream takes no "${name}". ${REFUSED[name as keyof typeof REFUSED]}`);
    }
    if (format === 'text' && (name === 'schema' || name === 'maxItemSize')) {
      refuse(`the format "text" takes no "${name}", as its chunks end anywhere. Use "ndjson"`);
    }
    if (name === 'maxItemSize' && !(value > 0)) {
      refuse(`"maxItemSize" must be a number of bytes above 0, but got ${ɵshow(value)}`);
    }
  }
  const rules = {
    ...ɵREQUESTER,
    format: 'string',
    overlap: ['all', 'latest'],
    maxItemSize: 'number',
  };
  const fixed = isView ? ['url', 'method', 'format'] : [];
  return ɵtoLayer(options, where, without(rules, [...Object.keys(REFUSED), ...fixed]));
}

/** The app's defaults, less those that were meant for whole replies. */
export const toStreamDefaults = (layer: ɵLayer): ɵLayer =>
  without(layer, [...Object.keys(REFUSED), 'schema', 'overlap']);
