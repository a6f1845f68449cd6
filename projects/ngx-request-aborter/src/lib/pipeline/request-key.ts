import type { HttpHeaders } from '@angular/common/http';
import type { PolicyRequest } from '../contract/policy';
import type { RequestOptions } from '../options/request-options';
import { toJson } from '../values/to-json';

/** What the requests of one action have in common, and their answers may depend on. */
export interface KeyParts {
  readonly method: string;
  readonly headers: HttpHeaders;
  readonly options: Pick<
    RequestOptions,
    'responseType' | 'withCredentials' | 'credentials' | 'mode' | 'redirect' | 'integrity'
  >;
}

/**
 * Returns a function that gives the identity of such a request, or nothing for one that cannot
 * be keyed. Stored records are found by a hash of this text, so its form is part of their format.
 */
export function requestKeys(
  { method, options, headers }: KeyParts,
  clientId: number,
  idOf: (token: object) => number,
): (request: PolicyRequest) => string | undefined {
  const names = headers.keys();
  // Defaults are left out, so that a later release can add a field and still find old records.
  const common =
    method +
    JSON.stringify({
      client: clientId || undefined,
      type: options.responseType === 'json' ? undefined : options.responseType,
      withCredentials: options.withCredentials || undefined,
      credentials: options.credentials,
      mode: options.mode,
      redirect: options.redirect,
      integrity: options.integrity,
      headers: names.length
        ? names.map((name) => [name.toLowerCase(), headers.getAll(name)]).sort()
        : undefined,
    });
  return ({ url, body, context }) => {
    const key = common + sortQuery(url);
    const entries =
      context && [...context.keys()].map((token) => [idOf(token), [context.get(token)]]);
    if (body == null && !entries?.length) return key;

    const rest = toJson([body, Object.fromEntries(entries ?? [])], 'key');
    return rest && `${key}\n${rest}`;
  };
}

/** The sort is stable and by name alone, since the order of one name's values has meaning. */
function sortQuery(url: string): string {
  if (!url.includes('&')) return url;
  const nameOf = (pair: string) => pair.split('=', 1)[0] as string;
  return url.replace(/(?<=\?)[^#]*/, (query) =>
    query
      .split('&')
      .sort((a, b) => +(nameOf(a) > nameOf(b)) - +(nameOf(a) < nameOf(b)))
      .join('&'),
  );
}
