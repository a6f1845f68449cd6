import type { RequestOptions } from 'ngx-request-aborter/private';
import type {
  Merge,
  MergeOptions,
  NoOptions,
  Observed,
  OnlyKnown,
  Option,
  OutstandingCalls,
  ParamsOf,
  PathValues,
  PlainBody,
  PlainResult,
  RawType,
  RequestAction,
  SchemaOutput,
  TemplateOf,
  WithQuery,
} from './call-types';
import type { Placeholders } from './placeholders';

/** An action of a resource. Under a default action's name it changes only what it names. */
export interface ActionConfig extends RequestOptions {
  /**
   * In any letter case.
   *
   * @defaultValue `'GET'`
   */
  method?: string;
  /**
   * A template to use instead of the resource's. The types ask each call for the placeholders that
   * have no default.
   *
   * @defaultValue the resource's
   */
  url?: string;
  /**
   * Whether the reply must be an array, or must not. If it is not set, either passes, but `get` and
   * `query` keep their own.
   */
  isArray?: boolean;
  /**
   * Whether calls take a body. By default POST, PUT, PATCH and QUERY do.
   *
   * A body is whatever `HttpClient` takes. A `FormData` is always sent as multipart, and
   * `HttpParams` and `URLSearchParams` as a form, even under a JSON `Content-Type`. Any other body
   * keeps the header that you give it.
   *
   * @defaultValue by method
   */
  hasBody?: boolean;
}

/**
 * The config of `createResource`. Its `schema` describes one item.
 *
 * Types come from its literals, so a config that is declared apart from the call needs `as const`,
 * and shared options need `satisfies RequestOptions`.
 */
export interface ResourceConfig extends RequestOptions {
  /**
   * A template with `:name` placeholders. Values that fill none go to the query.
   *
   * - With no values, `/users/:id` gives `/users`, `/users/:id.json` gives `/users.json`, and
   *   `/search?q=:text&v=2` gives `/search?v=2`.
   * - A slash in a value is encoded, and a date is written as ISO 8601. A value is never scanned
   *   for placeholders or suffixes.
   * - A host can have placeholders: `https://:region.example.com:8443/a`.
   * - `\:` is a plain colon, as `/jobs:batchGet` and `?sort=name:asc` need. Ports and IPv6 hosts
   *   need no escape. In the path, `\.` is a dot that starts no suffix.
   */
  url: string;
  /** The AngularJS design's name for `params`. */
  options?: RequestOptions['params'] | null;
  /**
   * More actions, or changes to the default ones. The names `abortAll`, `outstanding`, `pending`,
   * `with` and `then` are reserved.
   */
  actions?: Readonly<Record<string, ActionConfig>>;
}

/** Not an interface: users' declaration files could not name it. */
export type DefaultActions = {
  get: { method: 'GET'; isArray: false };
  query: { method: 'GET'; isArray: true };
  save: { method: 'POST' };
  update: { method: 'PUT' };
  patch: { method: 'PATCH' };
  remove: { method: 'DELETE' };
  delete: { method: 'DELETE' };
};

/** The config that goes with an explicit type argument. */
export type PlainResourceConfig = ResourceConfig &
  PlainResult & { actions?: { [Name in keyof DefaultActions]?: ActionConfig & PlainResult } };

type ReservedName = keyof OutstandingCalls | 'with' | 'then';

/** Turns unknown options and reserved action names into errors that name them. */
export type CheckedResource<Config> = OnlyKnown<Config, ResourceConfig> & {
  actions?: {
    [Name in keyof OwnActions<Config>]: Name extends ReservedName
      ? Record<`Reserved name: ${Name}`, never>
      : OnlyKnown<OwnActions<Config>[Name], ActionConfig>;
  };
};

type OwnActions<Config> = Config extends { actions: infer Actions } ? Actions : NoOptions;

type ActionOf<Config, Name> = Merge<
  Name extends keyof DefaultActions ? DefaultActions[Name] : { method: 'GET' },
  Name extends keyof OwnActions<Config> ? OwnActions<Config>[Name] : NoOptions
>;

type MethodOf<Own> = Uppercase<Option<Own, 'method'> & string>;

type HasBody<Own> = Own extends { hasBody: infer Given extends boolean }
  ? Given
  : MethodOf<Own> extends 'POST' | 'PUT' | 'PATCH' | 'QUERY'
    ? true
    : string extends Option<Own, 'method'>
      ? boolean
      : false;

/** If `isArray` is only known as a `boolean`, the result is an item or a list. */
type Items<Own, Item, IsArray = Option<Own, 'isArray'>> = IsArray extends true ? Item[] : Item;

type AsArray<Own, Body> = Own extends { isArray: true }
  ? Body extends readonly unknown[]
    ? Body
    : unknown[]
  : Body;

type BodyOf<T, Config, Own> = Own extends { schema: infer Schema }
  ? SchemaOutput<Schema>
  : Own extends { responseType: RawType }
    ? PlainBody<Merge<Config, Own>, unknown>
    : MethodOf<Own> extends 'DELETE' | 'HEAD'
      ? PlainBody<Own, unknown>
      : Config extends { schema: infer Schema }
        ? Items<Own, SchemaOutput<Schema>>
        : Config extends { responseType: RawType }
          ? PlainBody<Merge<Config, Own>, Items<Own, T>>
          : AsArray<Own, PlainBody<Merge<Config, Own>, Items<Own, T>>>;

/** The defaults that give a value. An `'@path'` default gives none if the action has no body. */
type Supplied<Defaults, Own> = {
  [Name in keyof Defaults]: Defaults[Name] extends null | undefined
    ? never
    : [Defaults[Name], HasBody<Own>] extends [`@${string}`, false]
      ? never
      : Name;
}[keyof Defaults];

type Defaults<Config, Own> = Merge<
  Merge<ParamsOf<Config, 'options'>, ParamsOf<Config>>,
  ParamsOf<Own>
>;

/** The placeholders that default to `null` and come straight behind another. */
type Optional<Defaults, Url> = {
  [Name in keyof Defaults & string]: Defaults[Name] extends null
    ? Url extends `${string}:${Placeholders<Url> & string}${'/' | '.' | ''}:${Name}${string}`
      ? Name
      : never
    : never;
}[keyof Defaults & string];

type Needed<Config, Own> = Exclude<
  Placeholders<TemplateOf<Merge<Config, Own>, Option<Own, 'url'>>>,
  Supplied<Defaults<Config, Own>, Own> | Optional<Defaults<Config, Own>, Option<Own, 'url'>>
>;

type ParamsFor<Config, Own> = WithQuery<
  PathValues<Needed<Config, Own>, Placeholders<TemplateOf<Merge<Config, Own>>>>
>;

/** Any body goes; the item's type is there so that editors offer its keys. */
type BodyFor<T, Config> =
  | Partial<Config extends { schema: infer Schema } ? SchemaOutput<Schema> : T>
  | Record<string, unknown>
  | NonNullable<unknown>
  | null
  | undefined;

type ArgsOf<T, Config, Own> = [Needed<Config, Own>] extends [never]
  ? HasBody<Own> extends false
    ? [params?: ParamsFor<Config, Own>]
    : | [body?: BodyFor<T, Config>]
      | [params: ParamsFor<Config, Own> | undefined, body: BodyFor<T, Config>]
  : HasBody<Own> extends false
    ? [params: ParamsFor<Config, Own>]
    : [params: ParamsFor<Config, Own>, body: BodyFor<T, Config>];

type ActionFor<T, Config, Own> = RequestAction<
  ArgsOf<T, Config, Own>,
  Observed<Merge<Config, Own>, BodyOf<T, Config, Own>>
>;

/** What `createResource` returns: one function for each action, and the calls that are pending. */
export type AbortableResource<T = unknown, Config = { url: string }, View = NoOptions> = {
  readonly [Name in keyof DefaultActions | keyof OwnActions<Config>]: ActionFor<
    T,
    Config,
    MergeOptions<ActionOf<Config, Name>, View>
  >;
} & OutstandingCalls & {
    /**
     * A view with these options changed. Its calls also count as this one's, but its `abortAll`
     * reaches only its own.
     */
    with<const Options extends RequestOptions>(
      options: Options & OnlyKnown<Options, RequestOptions>,
    ): AbortableResource<T, Config, MergeOptions<View, Options>>;
  };
