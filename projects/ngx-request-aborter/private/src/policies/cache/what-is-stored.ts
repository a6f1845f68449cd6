import type { HttpHeaders, HttpResponse } from '@angular/common/http';
import type { TransferState } from '@angular/core';
import { warnOnce } from '../../checks/warn-once';
import type { CacheOptions } from '../../options/request-options';
import type { HttpSetup } from '../../pipeline/http-policy';

/** Whether the answers of these reads may go to storage, and not only to memory. */
export const mayPersist = ({ otherClient, options, headers }: HttpSetup): boolean =>
  // A key names a client other than the root's by identity, which a page load loses.
  !otherClient && options.httpCache !== 'no-store' && !saysNoStore(headers);

/** Whether a response may be cached at all. */
export function mayKeep(
  { ok, status, headers }: HttpResponse<unknown>,
  { ignoreNoStore }: CacheOptions,
  { action }: HttpSetup,
  where: string,
): boolean {
  // 202 means "not ready yet", and 206 is a part. An interceptor can pass a failure off as a response.
  if (!ok || status === 202 || status === 206) return false;
  if (ignoreNoStore || !saysNoStore(headers)) return true;
  if ((typeof ngDevMode === 'undefined' || ngDevMode) && ignoreNoStore !== false) {
    warnOnce(
      action,
      `${where} is not cached, as its response says "Cache-Control: no-store". To keep it in memory all the same, set cache: { ignoreNoStore: true }.`,
    );
  }
  return false;
}

/** Whether `Cache-Control` forbids storing, or `undefined` if there is no such header. */
export function saysNoStore(headers: HttpHeaders): boolean | undefined {
  // Hydration warns whoever asks by name for a header that it did not bring along.
  const name = headers.keys().find((name) => /^cache-control$/i.test(name));
  return name ? /no-store/i.test(`${headers.getAll(name)}`) : undefined;
}

/**
 * Whether hydration may have given a response for which nothing was sent: it has a URL but lost its
 * headers, or the page came with a server's state.
 */
export const mayBeHydrated = (
  { url, headers }: HttpResponse<unknown>,
  serverState: TransferState,
): boolean => (!!url && !headers.keys().length) || !serverState.isEmpty;
