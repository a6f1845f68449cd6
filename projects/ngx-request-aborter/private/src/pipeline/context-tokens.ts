import { HttpContext, HttpContextToken, type HttpRequest } from '@angular/common/http';
import type { RequestRecord } from './request-record';

// The library's two entries in an `HttpContext`. Neither is ever part of a cache key.

/**
 * The record of a request that the library has made. It is behind a function, so that an interceptor
 * that clones or logs a request in depth does not walk into the whole app.
 */
const RECORD = /* @__PURE__ */ new HttpContextToken<() => RequestRecord | undefined>(
  () => () => undefined,
);

/** The options that were given to `requestContext`. */
export const CONTEXT_OPTIONS = /* @__PURE__ */ new HttpContextToken<object | undefined>(
  () => undefined,
);

export const withRecord = (context: HttpContext, record: RequestRecord): HttpContext =>
  context.set(RECORD, () => record);

/** Nothing for a plain request. */
export function recordOf({ context, method }: HttpRequest<unknown>): RequestRecord | undefined {
  // Reading a token that is not there would add it.
  const record = context.has(RECORD) ? context.get(RECORD)() : undefined;
  // An interceptor may lend a call's context to a write of its own, such as a token refresh.
  return record?.tracked.method === method ? record : undefined;
}

export function copyContext(context: HttpContext): HttpContext {
  const twin = new HttpContext();
  for (const token of context.keys()) twin.set(token, context.get(token));
  return twin;
}

/** A copy that has only the app's own entries. */
export const appEntriesOf = (context: HttpContext): HttpContext =>
  copyContext(context).delete(RECORD).delete(CONTEXT_OPTIONS);
