import { HttpClient, type HttpEvent, HttpResponse } from '@angular/common/http';
import { map, of } from 'rxjs';
import { copy } from '../../call/copy';
import type { Plan } from '../../call/plan';
import type { Stage } from '../../call/stage';
import type { CacheOptions } from '../../options/request-options';
import { warnOnce } from '../../options/warn-once';
import { isWholeAnswer } from './is-whole-answer';
import { mayBeHydrated } from './may-be-hydrated';
import { hash, markOf } from './records';
import { requestKeys } from './request-key';
import { saysNoStore } from './says-no-store';

const ownCopy = (event: HttpEvent<unknown>): HttpEvent<unknown> =>
  event instanceof HttpResponse ? event.clone({ body: copy(event.body) }) : event;

/** Answers reads from the cache if there is a `config`, and else from the reads in flight. */
export function cachedReads(
  plan: Plan,
  name: string,
  share: boolean,
  config?: CacheOptions,
): Stage {
  const { options } = plan;
  const { runtime, http } = plan.source;
  const { caches } = runtime;
  const isRootClient = !runtime.injector.destroyed && http === runtime.injector.get(HttpClient);
  const keyOf = requestKeys(plan, isRootClient ? 0 : caches.idOf(http), caches.idOf);

  const { maxAge = 60_000, staleWhileRevalidate = 0, capacity = 500, onExpire } = config ?? {};
  const policy = { lifetime: maxAge + staleWhileRevalidate, capacity, onExpire };
  const cache = config && caches.named(name);
  const mayPersist = config && options.httpCache !== 'no-store' && !saysNoStore(plan.headers);
  const appStorage = mayPersist && caches.records.storageFor(config);
  const prefix = (config?.storagePrefix ?? '') + markOf(name);
  const needsHeaders =
    options.observe === 'response' || (options.transformResponse?.length ?? 0) > 1;

  return (next) => (call) => {
    const key = keyOf(call.draft);
    if (!key) return next(call);
    if (!cache) return caches.flights.board(call, next, { key, name, share }).pipe(map(ownCopy));

    // Other clients and context tokens are known by identity, which a reload does not keep.
    const storage =
      appStorage && isRootClient && !call.draft.context?.keys().next().value
        ? appStorage
        : undefined;
    const entryKey = storage ? prefix + hash(key) : key;
    if (storage) cache.restore(storage, prefix, policy);
    if (config.cacheFlushInterval) cache.flushEvery(config.cacheFlushInterval);

    const entry = call.background ? undefined : cache.read(entryKey, policy);
    if (entry && !(entry.restored && needsHeaders)) {
      call.note('cache-hit');
      if (staleWhileRevalidate && Date.now() - entry.time >= maxAge) call.repeatInBackground();
      return of(ownCopy(entry.response));
    }

    const store = (response: HttpResponse<unknown>, sent?: boolean): void => {
      if (!isWholeAnswer(response)) return;
      const noStore = saysNoStore(response.headers);
      if (noStore && !config.ignoreNoStore) {
        if ((typeof ngDevMode === 'undefined' || ngDevMode) && config.ignoreNoStore !== false) {
          warnOnce(
            plan.action,
            `${plan.where} is not cached, as its response says "Cache-Control: no-store". To keep it in memory all the same, set cache: { ignoreNoStore: true }.`,
          );
        }
        return;
      }
      // Hydration answers with nothing sent, and drops the header that may have said no-store.
      const memoryOnly = noStore ?? (!sent && mayBeHydrated(response, runtime.window));
      const url = call.draft.url.whole;
      cache.write(
        entryKey,
        { response, url, time: Date.now(), storage: memoryOnly ? undefined : storage },
        policy,
      );
    };
    const boarding = { key, name, share: share || call.background, store };
    return caches.flights.board(call, next, boarding).pipe(map(ownCopy));
  };
}
