import { TransferState } from '@angular/core';
import type { RequestRecord } from './request-record';

// Two more caches stand behind the library's own: Angular's transfer cache and the browser's.

/** Whether Angular's transfer cache may answer with what a server render put into the page. */
export const mayHydrate = ({ freshness, replacesAnswer }: RequestRecord): boolean =>
  !freshness.notBefore && !replacesAnswer;

/**
 * The `cache` mode that takes a read past the browser's cache, on the fetch backend. XHR has none,
 * so there the interceptor adds a header.
 */
export function fetchModeFor(request: RequestRecord): RequestCache | undefined {
  if (!request.freshness.reachesServer) return undefined;
  const { injector, lifetime } = request.tracked.tree.host;
  const hasServerState = !lifetime.destroyed && !injector.get(TransferState).isEmpty;
  // `'no-cache'` lets the server answer 304, but the transfer cache passes over such a request.
  return hasServerState && mayHydrate(request) ? 'reload' : 'no-cache';
}
