import type { HttpHeaders } from '@angular/common/http';

/** Whether `Cache-Control` forbids storing, or `undefined` if there is no such header. */
export function saysNoStore(headers: HttpHeaders): boolean | undefined {
  // Hydration warns whoever asks by name for a header that it did not bring along.
  const name = headers.keys().find((name) => /^cache-control$/i.test(name));
  return name ? /no-store/i.test(`${headers.getAll(name)}`) : undefined;
}
