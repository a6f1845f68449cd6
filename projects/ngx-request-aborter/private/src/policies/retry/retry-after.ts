import type { HttpHeaders } from '@angular/common/http';

/** The wait in ms that a response's `Retry-After` asks for, in seconds or as a date. */
export function retryAfter(headers: HttpHeaders, now: number): number | undefined {
  const textOf = (name: string): string => headers.get(name)?.trim() ?? '';
  const text = textOf('Retry-After');
  if (/^\d+(\.\d+)?$/.test(text)) return Number(text) * 1000;
  // The date is by the server's clock, from which the client's may be minutes off.
  const wait = parseDate(text) - (parseDate(textOf('Date')) || now);
  return Number.isNaN(wait) ? undefined : Math.max(0, wait);
}

/** `Date.parse` alone would take the likes of "about 5", and read the one form with no zone as local. */
const parseDate = (text: string): number =>
  /^[a-z]{3}.*:\d\d /i.test(text) ? Date.parse(text.replace(/(:\d\d \d{4})$/, '$1 GMT')) : NaN;
