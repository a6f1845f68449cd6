import type { Params, RequestOptions } from 'ngx-request-aborter/private';
import type {
  Merge,
  Observed,
  OnlyKnown,
  OutstandingCalls,
  PathValues,
  PlainBody,
  RequestAction,
  SchemaOutput,
  TemplateOf,
} from './call-types';
import type { Placeholders } from './placeholders';

/** The config of `createHttpRequester`. Its `schema` describes the whole reply. */
export interface HttpRequesterConfig extends RequestOptions {
  /** A template with `:name` placeholders, as on a resource. */
  url: string;
  /**
   * In any letter case.
   *
   * @defaultValue `'GET'`
   */
  method?: string;
}

type PathValuesOf<Url> = [Placeholders<Url>] extends [never]
  ? Params
  : PathValues<never, Placeholders<Url>>;

/** What `createHttpRequester` returns: one URL, one method, and the calls that are pending. */
export interface HttpRequester<T = unknown, Config = { url: string }> extends OutstandingCalls {
  /** Makes a call. Nothing of it carries into the next. */
  readonly execute: RequestAction<
    [pathValues?: PathValuesOf<TemplateOf<Config>> | null, query?: Params | null, body?: unknown],
    Observed<
      Config,
      Config extends { schema: infer Schema } ? SchemaOutput<Schema> : PlainBody<Config, T>
    >
  >;
  /** A view with these options changed. Its calls also count as this one's. */
  with<const Options extends RequestOptions>(
    options: Options & OnlyKnown<Options, RequestOptions>,
  ): HttpRequester<T, Merge<Config, Options>>;
}
