import { type HttpEvent, HttpEventType } from '@angular/common/http';
import { inject, TransferState } from '@angular/core';
import { of, takeWhile, tap } from 'rxjs';
import { COUNT, DURATION, isBoolean } from '../../checks/rules';
import { stricter } from '../../invalidation/freshness';
import { APP_START } from '../../invalidation/invalidations';
import type { CacheOptions } from '../../options/request-options';
import { runInBackground } from '../../owners/run-in-background';
import {
  type HttpPolicy,
  type HttpPolicyFactory,
  type HttpSetup,
  reuseOf,
} from '../../pipeline/http-policy';
import type { Next } from '../../pipeline/policy';
import { changed, createRecord, type RequestRecord } from '../../pipeline/request-record';
import { CacheStore } from './cache-store';
import { hash, markOf } from './records';
import { mayBeHydrated, mayKeep, mayPersist, saysNoStore } from './what-is-stored';

/**
 * Answers reads from the cache, and stores an answer unless its cache was invalidated meanwhile.
 */
export const cachePolicy: HttpPolicyFactory = {
  rules: {
    cache: {
      expects: "true or an object (HttpClient's own is httpCache)",
      test: isBoolean,
      fields: {
        name: 'string',
        maxAge: DURATION,
        capacity: COUNT,
        staleWhileRevalidate: DURATION,
        storageMode: ['memory', 'sessionStorage', 'localStorage'],
        storagePrefix: 'string',
        storageImpl: {
          expects: 'a Storage, with key() and length',
          test: (storage: Storage | null) => storage?.key,
        },
        onExpire: 'function',
        cacheFlushInterval: DURATION,
        ignoreNoStore: 'boolean',
        disabled: 'boolean',
      },
    },
  },
  create(setup) {
    // Also for a write: the store must exist to drop the records that it invalidates.
    const store = inject(CacheStore);
    const { cache, cacheName } = reuseOf(setup);
    return cache && cacheReads(store, cacheName, cache, setup);
  },
};

function cacheReads(
  store: CacheStore,
  name: string,
  config: CacheOptions,
  setup: HttpSetup,
): HttpPolicy {
  const { maxAge = 60_000, staleWhileRevalidate = 0, capacity = 500 } = config;
  const { invalidations } = store;
  const { options } = setup;
  const serverState = inject(TransferState);
  const appStorage = mayPersist(setup) ? store.records.storageFor(config) : undefined;
  const prefix = (config.storagePrefix ?? '') + markOf(name);
  const settings = { ...config, lifetime: maxAge + staleWhileRevalidate, capacity, prefix };
  // A response from storage has no headers.
  const needsHeaders =
    options.observe === 'response' || (options.transformResponse?.length ?? 0) > 1;

  return (request, next, restart) => {
    const { key, formerKey, freshness, tracked, url, where } = request;
    if (!key) return next(request);

    // A key names context tokens by identity, which a page load loses, so such reads stay in
    // memory.
    const storage = request.context?.keys().next().value ? undefined : appStorage;
    const entryKey = storage ? prefix + hash(key) : key;
    const cache = store.named(name).open(settings, storage);
    const held =
      cache.read(entryKey, settings) ??
      (storage && formerKey ? cache.read(prefix + hash(formerKey), settings) : undefined);
    const isRefresh = tracked.background || freshness.refresh;
    const isFreshEnough = !isRefresh && held && held.notBefore >= freshness.notBefore;
    if (isFreshEnough && !(held.restored && needsHeaders)) {
      tracked.note('cache-hit');
      const isStale = staleWhileRevalidate && Date.now() - held.time >= maxAge;
      if (isStale && !freshness.revalidated) refreshInBackground(request, restart);
      return of(held.response);
    }

    store.sweepIfDue(cache);
    const asked = invalidations.now();
    let wasSent = false;
    return next(changed(request, { replacesAnswer: isRefresh && !!held && !held.restored })).pipe(
      tap((response) => {
        wasSent ||= response.type === HttpEventType.Sent;
        if (response.type !== HttpEventType.Response) return;
        if (invalidations.lastOf(name) > asked || !mayKeep(response, config, setup, where)) return;
        // Hydration answers with nothing sent, and drops the header that may have said no-store.
        const staysInMemory =
          saysNoStore(response.headers) ?? (!wasSent && mayBeHydrated(response, serverState));
        const entry = {
          response,
          url,
          time: Date.now(),
          asked,
          notBefore: freshness.notBefore || APP_START,
          storage: staysInMemory ? undefined : storage,
        };
        // Not `cache`, which a sweep may have dropped meanwhile for being empty.
        store.named(name).open(settings, storage).write(entryKey, entry, settings);
      }),
    );
  };
}

function refreshInBackground(request: RequestRecord, restart: Next<HttpEvent<unknown>>): void {
  const freshness = stricter(request.freshness, { reachesServer: true });
  runInBackground(request.tracked, (tracked) =>
    restart(changed(createRecord(tracked, request), { freshness })).pipe(
      takeWhile(({ type }) => type !== HttpEventType.Response),
    ),
  );
}
