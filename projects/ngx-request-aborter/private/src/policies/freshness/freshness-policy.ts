import { inject } from '@angular/core';
import { stricter } from '../../invalidation/freshness';
import { Invalidations } from '../../invalidation/invalidations';
import { READ_WATCHERS } from '../../invalidation/read-watchers';
import { type HttpPolicyFactory, reuseOf } from '../../pipeline/http-policy';
import { changed } from '../../pipeline/request-record';

/**
 * Works out how fresh a read's answer must be: newer than the last invalidation of its cache, and as
 * fresh as each of its watchers asks.
 */
export const freshnessPolicy: HttpPolicyFactory = {
  rules: { refresh: 'boolean' },
  create(setup) {
    if (!setup.isRead) return undefined;
    const invalidations = inject(Invalidations);
    const { cacheName } = reuseOf(setup);
    const names = [cacheName, setup.resourceName];
    const { refresh } = setup.options;

    return (request, next) => {
      const { tracked, key } = request;
      const notBefore = invalidations.lastOf(cacheName);
      const watchers = READ_WATCHERS.get(tracked);
      if (!notBefore && !refresh && !watchers) return next(request);

      // Plain reads with no cache have an empty name in common, which says nothing of their data.
      const reachesServer = refresh || (notBefore > 0 && !!cacheName);
      let freshness = stricter(request.freshness, { notBefore, refresh, reachesServer });
      for (const watcher of watchers ?? []) freshness = stricter(freshness, watcher(names, key));
      return next(changed(request, { freshness }));
    };
  },
};
