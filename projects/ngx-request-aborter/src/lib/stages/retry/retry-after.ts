/** The wait in ms that a `Retry-After` header asks for, in seconds or as a date. */
export function retryAfter(header: string | null, now: number): number | undefined {
  const text = header?.trim() ?? '';
  if (/^\d+(\.\d+)?$/.test(text)) return Number(text) * 1000;
  // `Date.parse` would also take the likes of "about 5", and read the one form with no zone as local.
  if (!/^[a-z]{3}.*:\d\d /i.test(text)) return undefined;
  const time = Date.parse(text.replace(/(:\d\d \d{4})$/, '$1 GMT'));
  return Number.isNaN(time) ? undefined : Math.max(0, time - now);
}
