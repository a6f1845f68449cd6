import type { Draft } from '../../call/draft';
import type { Plan } from '../../call/plan';
import { toJson } from './to-json';

/**
 * Returns a function that gives the identity of a plan's requests, or nothing for one that cannot
 * be keyed. Stored records are found by a hash of this text, so its form is part of their format.
 */
export function requestKeys(
  { method, options, headers }: Plan,
  clientId: number,
  idOf: (token: object) => number,
): (draft: Draft) => string | undefined {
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
    const key = common + sortQuery(url.whole);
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
