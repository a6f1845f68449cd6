import { HttpEventType, type HttpResponse } from '@angular/common/http';
import { of, tap } from 'rxjs';
import type { Policy, PolicyRequest } from '../../contract/policy';
import type { CacheOptions } from '../../options/request-options';
import { warnOnce } from '../../options/warn-once';
import type { CacheStore } from './cache-store';
import { isWholeAnswer } from './is-whole-answer';
import { mayBeHydrated } from './may-be-hydrated';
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
  const { maxAge = 60_000, staleWhileRevalidate = 0, capacity = 500, onExpire } = config;
  const { invalidations } = store;
  const rules = { lifetime: maxAge + staleWhileRevalidate, capacity, onExpire };
  const cache = store.named(reads.name);
  const appStorage = reads.mayPersist ? store.records.storageFor(config) : undefined;
  const prefix = (config.storagePrefix ?? '') + markOf(reads.name);

  /** Where a response may be kept. */
  const placeFor = (response: HttpResponse<unknown>, wasSent: boolean, where: string) => {
    if (!isWholeAnswer(response)) return undefined;
    const noStore = saysNoStore(response.headers);
    if (noStore && !config.ignoreNoStore) {
      if ((typeof ngDevMode === 'undefined' || ngDevMode) && config.ignoreNoStore !== false) {
        warnOnce(
          reads.action,
          `${where} is not cached, as its response says "Cache-Control: no-store". To keep it in memory all the same, set cache: { ignoreNoStore: true }.`,
        );
      }
      return undefined;
    }
    // Hydration answers with nothing sent, and drops the header that may have said no-store.
    return (noStore ?? (!wasSent && mayBeHydrated(response, store.host.window)))
      ? 'memory'
      : 'anywhere';
  };

  return (request, next) => {
    const { key, caller, url } = request;
    if (!key) return next(request);

    // Context tokens are known by identity, which a reload does not keep.
    const storage = request.context?.keys().next().value ? undefined : appStorage;
    const entryKey = storage ? prefix + hash(key) : key;
    if (storage) cache.restore(storage, prefix, rules);
    if (config.cacheFlushInterval) cache.flushEvery(config.cacheFlushInterval);

    const hit = caller.background || request.refresh ? undefined : cache.read(entryKey, rules);
    if (hit && !(hit.restored && reads.needsHeaders)) {
      caller.note('cache-hit');
      if (staleWhileRevalidate && !request.revalidated && Date.now() - hit.time >= maxAge) {
        reads.revalidate(request);
      }
      return of(hit.response);
    }

    const asked = invalidations.now();
    let wasSent = false;
    return next(request).pipe(
      tap((response) => {
        wasSent ||= response.type === HttpEventType.Sent;
        if (response.type !== HttpEventType.Response) return;
        const place =
          !invalidations.happenedSince(asked, reads.name) &&
          placeFor(response, wasSent, request.where);
        if (!place) return;
        const kept = place === 'memory' ? undefined : storage;
        cache.write(entryKey, { response, url, time: Date.now(), asked, storage: kept }, rules);
      }),
    );
  };
}
