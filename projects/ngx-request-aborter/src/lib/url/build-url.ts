import type { RequestOptions } from '../options/request-options';
import { buildPath } from './build-path';
import { encode, hostText, queryTexts } from './param-text';
import type { Parts, Template } from './parse-template';
import { emptyRecord } from './to-param-record';

/** What a URL is built from, apart from the values of one call. */
export interface UrlRecipe {
  /** The method and the template, for errors. */
  readonly where: string;
  readonly method: string;
  readonly template: Template;
  readonly options: Pick<RequestOptions, 'paramSerializer' | 'stripTrailingSlashes'>;
}

export interface BuiltUrl {
  readonly whole: string;
  /** The same in two parts, where it can be: interceptors look for the query in `HttpParams`. */
  readonly base: string;
  readonly query?: Record<string, string[]>;
}

/** Fills the template from `values`. The rest of them, and all of `extra`, make the query. */
export function buildUrl(
  { where, method, template, options }: UrlRecipe,
  values: Record<string, unknown>,
  extra?: Record<string, unknown>,
): BuiltUrl {
  const inQuery = (name: string) => queryTexts(where, name, values[name]).map(encode);
  const origin = expand(template.origin, (name) => [hostText(where, name, values[name])])[0];
  const fragment = expand(template.fragment, inQuery)[0] ?? '';
  let path = buildPath(where, method, template.segments, values);
  if (options.stripTrailingSlashes !== false && path.endsWith('/')) path = path.replace(/\/+$/, '');

  let url = origin + path || '/';
  let separator = '?';
  const append = (pair: string): void => {
    if (!pair) return;
    url += separator + pair;
    separator = '&';
  };
  for (const parts of template.queryPairs) expand(parts, inQuery).forEach(append);
  const base = url;

  const rest = emptyRecord();
  for (const name in values) if (!template.names.has(name)) rest[name] = values[name];
  if (extra) Object.assign(rest, extra);

  if (options.paramSerializer) {
    const given = Object.entries(rest).filter(([, value]) => value != null);
    if (given.length) append(options.paramSerializer(Object.fromEntries(given)).replace(/^\?/, ''));
  } else {
    for (const name in rest) {
      const texts = (rest[name] = queryTexts(where, name, rest[name]));
      for (const text of texts) append(`${encode(name)}=${encode(text)}`);
    }
  }

  // `HttpClient` would put its params after the fragment.
  const whole = url + fragment;
  return options.paramSerializer || fragment || url.length === base.length
    ? { whole, base: whole }
    : { whole, base, query: rest as Record<string, string[]> };
}

/** Every way to fill `parts`: none if a value is missing, several if it is a list. */
function expand(parts: Parts, textsOf: (name: string) => string[]): readonly string[] {
  if (parts.length === 1) return parts;
  return parts.reduce(
    (heads, part, place) =>
      heads.flatMap((head) => (place % 2 ? textsOf(part) : [part]).map((text) => head + text)),
    [''],
  );
}
