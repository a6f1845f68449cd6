import { type HttpParameterCodec, HttpParams } from '@angular/common/http';
import type { RequestOptions } from '../options/request-options';
import { buildPath } from './build-path';
import { encode, hostText, queryTexts } from './param-text';
import type { Parts, Template } from './parse-template';

/** What a URL is built from, apart from the values of one call. */
export interface UrlRecipe {
  /** The method and the template, for errors. */
  readonly where: string;
  readonly method: string;
  readonly template: Template;
  readonly options: Pick<RequestOptions, 'paramSerializer' | 'stripTrailingSlashes'>;
}

/** Angular's own codec leaves `=` bare in a key and `;` in a value, where they can be syntax. */
const encoder: HttpParameterCodec = {
  encodeKey: encode,
  encodeValue: encode,
  decodeKey: decodeURIComponent,
  decodeValue: decodeURIComponent,
};

/**
 * Fills the template from `values`; the rest of them and all of `query` make the query. That stays
 * an `HttpParams` where it can, since interceptors look for it there.
 */
export function buildUrl(
  { where, method, template, options }: UrlRecipe,
  values: Record<string, unknown>,
  query?: Record<string, unknown>,
): { url: string; params?: HttpParams } {
  const inQuery = (name: string) => queryTexts(where, name, values[name]).map(encode);
  const [origin] = expand(template.origin, (name) => [hostText(where, name, values[name])]);
  const [fragment = ''] = expand(template.fragment, inQuery);
  const pairs = template.queryPairs.flatMap((parts) => expand(parts, inQuery));
  let path = buildPath(where, method, template.segments, values);
  if (options.stripTrailingSlashes !== false && path.endsWith('/')) path = path.replace(/\/+$/, '');

  let rest: Record<string, unknown> | undefined;
  const keep = (name: string, value: unknown): void => {
    if (value == null) return void delete rest?.[name];
    rest ??= Object.create(null) as Record<string, unknown>;
    rest[name] = options.paramSerializer ? value : queryTexts(where, name, value);
  };
  for (const name in values) if (!template.names.has(name)) keep(name, values[name]);
  for (const name in query) keep(name, query[name]);

  let params =
    rest && !options.paramSerializer
      ? new HttpParams({ fromObject: rest as Record<string, string[]>, encoder })
      : undefined;
  // `HttpClient` would put its params after the fragment.
  if (rest && (!params || fragment)) {
    pairs.push(`${params ?? options.paramSerializer?.({ ...rest })}`.replace(/^\?/, ''));
    params = undefined;
  }
  const search = pairs.filter(Boolean).join('&');
  return { url: (origin + path || '/') + (search && `?${search}`) + fragment, params };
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
