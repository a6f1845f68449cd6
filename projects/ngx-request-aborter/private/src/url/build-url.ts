import { buildPath, type PathRecipe } from './build-path';
import { Coded, plain } from './coded';
import { hostText, isPlainText, queryTexts } from './param-text';
import type { Parts } from './parse-template';
import { codecOf } from './query-codec';
import { refuse } from './refuse';
import { emptyRecord } from './to-param-record';

/** What a URL is built from, apart from the values of one call. */
export interface UrlRecipe extends PathRecipe {
  readonly options: {
    paramSerializer?(params: Record<string, unknown>): string;
    readonly stripTrailingSlashes?: boolean;
  };
}

export interface BuiltUrl {
  readonly whole: string;
  /** The same in two parts, where it can be: interceptors look for the query in `HttpParams`. */
  readonly base: string;
  readonly query?: Record<string, string[]>;
  /** The text of `query`. */
  readonly search?: string;
  /** The values of `query` that bring a codec, for `queryCodec`. */
  readonly coded?: Record<string, unknown>;
}

/** More than any server takes in a URL. */
const MOST_COMBINATIONS = 10_000;

/** Fills the template from `values`. The rest of them, and all of `extra`, make the query. */
export function buildUrl(
  recipe: UrlRecipe,
  values: Record<string, unknown>,
  extra?: Record<string, unknown>,
): BuiltUrl {
  const { where, template, options } = recipe;
  const inQuery = (name: string) =>
    queryTexts(where, name, plain(values[name])).map((text) =>
      codecOf(values[name]).encodeValue(text),
    );
  const inHost = (name: string) => [hostText(where, name, plain(values[name]))];
  const origin = expand(where, template.origin, inHost)[0];
  const fragment = expand(where, template.fragment, inQuery)[0] ?? '';
  let path = buildPath(recipe, values);
  if (options.stripTrailingSlashes !== false) while (path.endsWith('/')) path = path.slice(0, -1);

  let base = origin + path || '/';
  let { separator } = template;
  let search = '';
  const append = (pair: string): void => {
    if (pair) search = search ? `${search}&${pair}` : pair;
  };
  for (const parts of template.queryPairs) expand(where, parts, inQuery).forEach(append);
  if (search) {
    base += separator + search;
    separator = '&';
    search = '';
  }

  const rest = emptyRecord();
  for (const name in values) if (!template.names.has(name)) rest[name] = values[name];
  if (extra) Object.assign(rest, extra);

  let coded: BuiltUrl['coded'];
  if (options.paramSerializer) {
    const given = Object.keys(rest).flatMap((name) =>
      rest[name] == null ? [] : [[name, plain(rest[name])]],
    );
    if (given.length) append(options.paramSerializer(Object.fromEntries(given)).replace(/^\?/, ''));
  } else {
    for (const name in rest) {
      const value = rest[name];
      if (typeof value === 'string' && isPlainText(name) && isPlainText(value)) {
        rest[name] = [value];
        append(`${name}=${value}`);
        continue;
      }
      const codec = codecOf(value);
      if (value instanceof Coded) (coded ??= emptyRecord())[name] = value;
      const texts = (rest[name] = queryTexts(where, name, plain(value)));
      for (const text of texts) append(`${codec.encodeKey(name)}=${codec.encodeValue(text)}`);
    }
  }

  // `HttpClient` would put its params after the fragment.
  const whole = (search ? base + separator + search : base) + fragment;
  return options.paramSerializer || fragment || !search
    ? { whole, base: whole }
    : { whole, base, query: rest as Record<string, string[]>, search, coded };
}

/** Every way to fill `parts`: none if a value is missing, several if it is a list. */
function expand(where: string, parts: Parts, textsOf: (name: string) => string[]): Parts {
  if (parts.length === 1) return parts;
  return parts.reduce(
    (heads, part, place) => {
      const texts = place % 2 && heads.length ? textsOf(part) : [part];
      if (heads.length * texts.length > Math.max(heads.length, texts.length, MOST_COMBINATIONS)) {
        refuse(where, part, texts, 'lists');
      }
      return heads.flatMap((head) => texts.map((text) => head + text));
    },
    [''],
  );
}
