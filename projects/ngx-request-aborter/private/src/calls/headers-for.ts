import { type HttpHeaders, HttpParams } from '@angular/common/http';

const TYPE = 'Content-Type';

/** A form has one right content type, whatever the app sets for its JSON. */
export function headersFor(body: unknown, headers: HttpHeaders): HttpHeaders {
  if (!body) return headers;
  // Only the browser knows the boundary.
  if (body instanceof FormData) return headers.delete(TYPE);
  // With no content type, Angular would label `URLSearchParams` as JSON.
  const isForm = body instanceof URLSearchParams || body instanceof HttpParams;
  return isForm && /json/i.test(headers.get(TYPE) ?? 'json')
    ? headers.set(TYPE, 'application/x-www-form-urlencoded;charset=UTF-8')
    : headers;
}
