import type { HttpRequest } from '@angular/common/http';
import { toJson } from './to-json';

/**
 * Returns a function that gives the identity of a plan's requests, or nothing for one that cannot
 * be keyed. Stored records are found by a hash of this text, so its form is part of their format.
 */
export function requestKeys(
  clientId: number,
  idOf: (token: object) => number,
): (request: HttpRequest<unknown>) => string | undefined {
  let common: string | undefined;
  return (request) => {
    const { body, context, headers } = request;
    common ??= JSON.stringify([
      clientId,
      request.method,
      request.responseType,
      request.withCredentials,
      request.credentials,
      request.mode,
      request.redirect,
      request.integrity,
      headers
        .keys()
        .map((name) => [name.toLowerCase(), headers.getAll(name)])
        .sort(),
    ]);
    const key = `${common}\n${sortQuery(request.urlWithParams)}`;
    const tokens = [...context.keys()];
    if (body === null && !tokens.length) return key;

    const entries = Object.fromEntries(tokens.map((token) => [idOf(token), [context.get(token)]]));
    const rest = toJson([body, entries], 'key');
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
