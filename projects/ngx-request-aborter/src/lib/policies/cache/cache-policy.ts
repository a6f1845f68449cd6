import { HttpEventType, type HttpResponse } from '@angular/common/http';
import { of, tap } from 'rxjs';
import type { Policy, PolicyRequest } from '../../contract/policy';
import { APP_START } from '../../invalidation/invalidations';
import type { CacheOptions } from '../../options/request-options';
import { warnOnce } from '../../options/warn-once';
import type { CacheStore } from './cache-store';
import { hash, markOf } from './records';
import { saysNoStore } from './says-no-store';

/** What the cache must know of the reads that it serves, beyond the user's options. */
export interface CachedReads {
  readonly name: string;
  /** Each warning is given once for this object. */
  readonly action: object;
  readonly mayPersist: boolean;
  /** A response from storage has no headers, and then will not do. */
  readonly needsHeaders?: boolean;
  /** Makes a request again in the background, after a stale response was served. */
  revalidate(request: PolicyRequest): void;
}

/** Answers reads from the cache, and stores the answers that no invalidation has overtaken. */
export function cachePolicy(store: CacheStore, config: CacheOptions, reads: CachedReads): Policy {
  const { maxAge = 60_000, staleWhileRevalidate = 0, capacity = 500 } = config;
  const { invalidations } = store;
  const { name } = reads;
  const appStorage = reads.mayPersist ? store.records.storageFor(config) : undefined;
  const prefix = (config.storagePrefix ?? '') + markOf(name);
  const settings = { ...config, lifetime: maxAge + staleWhileRevalidate, capacity, prefix };

  const mayKeep = ({ ok, status, headers }: HttpResponse<unknown>, where: string): boolean => {
    // 202 means "not ready yet", and 206 is a part. An interceptor can pass a failure off as a response.
    if (!ok || status === 202 || status === 206) return false;
    if (config.ignoreNoStore || !saysNoStore(headers)) return true;
    if ((typeof ngDevMode === 'undefined' || ngDevMode) && config.ignoreNoStore !== false) {
      warnOnce(
        reads.action,
        `${where} is not cached, as its response says "Cache-Control: no-store". To keep it in memory all the same, set cache: { ignoreNoStore: true }.`,
      );
    }
    return false;
  };

  return (request, next) => {
    const { key, formerKey, caller, url } = request;
    if (!key) return next(request);

    // Context tokens are known by identity, which a reload does not keep.
    const storage = request.context?.keys().next().value ? undefined : appStorage;
    const entryKey = storage ? prefix + hash(key) : key;
    const cache = store.named(name).open(settings, storage);
    const held =
      cache.read(entryKey, settings) ??
      (formerKey && cache.read(prefix + hash(formerKey), settings));
    if (caller.background || request.refresh) {
      // The held response may have come with the page, and hydration would give it once more.
      if (held && !held.restored) request.notBefore ||= APP_START;
    } else if (
      held &&
      held.notBefore >= request.notBefore &&
      !(held.restored && reads.needsHeaders)
    ) {
      caller.note('cache-hit');
      if (staleWhileRevalidate && !request.revalidated && Date.now() - held.time >= maxAge) {
        reads.revalidate(request);
      }
      return of(held.response);
    }

    store.sweepIfDue(cache);
    const asked = invalidations.now();
    let wasSent = false;
    return next(request).pipe(
      tap((response) => {
        wasSent ||= response.type === HttpEventType.Sent;
        if (response.type !== HttpEventType.Response) return;
        if (invalidations.lastOf(name) > asked || !mayKeep(response, request.where)) return;
        // Hydration answers with nothing sent, and drops the header that may have said no-store.
        const staysInMemory =
          saysNoStore(response.headers) ?? (!wasSent && mayBeHydrated(response, store.host.window));
        const entry = {
          response,
          url,
          time: Date.now(),
          asked,
          notBefore: request.notBefore || APP_START,
          storage: staysInMemory ? undefined : storage,
        };
        // Not `cache`, which a sweep may have dropped meanwhile for being empty.
        store.named(name).open(settings, storage).write(entryKey, entry, settings);
      }),
    );
  };
}

/**
 * Whether hydration may have given a response for which nothing was sent: it has a URL but lost its
 * headers, or the page holds a server's state. Injecting `TransferState` would add it to every app.
 */
const mayBeHydrated = ({ url, headers }: HttpResponse<unknown>, window: Window | null): boolean =>
  (!!url && !headers.keys().length) || !!window?.document.querySelector('script[id$=-state]');
