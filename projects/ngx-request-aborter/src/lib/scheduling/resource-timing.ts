import type { HttpRequest } from '@angular/common/http';
import { linkTo } from './link-to';

// What the browser's resource timing tells of an origin.

/** What browsers allow for one origin on HTTP/1.1. */
export const HTTP1_CONNECTIONS = 6;

export const timingsOf = (origin: string): PerformanceResourceTiming[] =>
  ['navigation', 'resource']
    .flatMap((type) => performance.getEntriesByType(type) as PerformanceResourceTiming[])
    .filter(({ name }) => name.startsWith(`${origin}/`));

/** How many requests to `origin` can be open at once, or nothing while its protocol is unknown. */
export function connectionsOf(origin: string): number | undefined {
  // No browser speaks HTTP/2 in plain text.
  if (origin.startsWith('http:')) return HTTP1_CONNECTIONS;
  const protocol = timingsOf(origin).findLast((entry) => entry.nextHopProtocol)?.nextHopProtocol;
  if (!protocol) return undefined;
  return protocol.startsWith('http/1') ? HTTP1_CONNECTIONS : Infinity;
}

/** It is assumed, unless the worker has let all the app's requests to that origin pass so far. */
export function mayBeAnsweredByWorker(request: HttpRequest<unknown>): boolean {
  if (!navigator.serviceWorker?.controller) return false;
  if (request.headers.has('ngsw-bypass') || request.urlWithParams.includes('ngsw-bypass')) {
    return false;
  }
  const seenByWorker = timingsOf(linkTo(request.url).origin).filter(
    ({ workerStart, initiatorType }) => workerStart && /xml|fetch/.test(initiatorType),
  );
  return !seenByWorker.length || seenByWorker.some((entry) => !entry.nextHopProtocol);
}
