import type { HttpHeaders } from '@angular/common/http';
import type { HttpSetup } from '../../pipeline/http-policy';
import type { RequestRecord } from '../../pipeline/request-record';
import { toJson } from '../../values/to-json';

const ids = /* @__PURE__ */ new WeakMap<object, number>();
let lastId = 0;

/** A number that stands for an object in keys, until the page is loaded again. */
function idOf(object: object): number {
  const id = ids.get(object) ?? ++lastId;
  ids.set(object, id);
  return id;
}

/**
 * Returns a function that gives the identity of a request, or nothing for one that cannot be
 * keyed. Stored records are found by a hash of this text, so its form is part of their format.
 */
export function requestKeys(
  { kind, method, options, otherClient }: HttpSetup,
  headers: HttpHeaders,
): (request: RequestRecord) => string | undefined {
  const names = headers.keys();
  // A plain request's answer is kept as it is before the app's interceptors, and a call's after.
  const label = kind === 'plain' ? `plain ${method}` : method;
  // Defaults are left out, so that a later release can add a field and still find old records.
  const common =
    label +
    JSON.stringify({
      client: otherClient && idOf(otherClient),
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
