import { inject } from '@angular/core';
import { Observable } from 'rxjs';
import { APP_START, Invalidations } from '../../invalidation/invalidations';
import { type HttpPolicyFactory, reuseOf } from '../../pipeline/http-policy';
import { mayHydrate } from '../../pipeline/outer-caches';
import { changed } from '../../pipeline/request-record';
import { SharedRead } from './shared-read';
import { SharedReads } from './shared-reads';

/** Sends identical reads once, and cancels when the last of the waiters ends. */
export const sharePolicy: HttpPolicyFactory = {
  rules: { share: 'boolean' },
  create(setup) {
    const { cache, cacheName, joins } = reuseOf(setup);
    // A cached read that does not join still starts a request that others may join.
    if (!cache && !joins) return undefined;
    const reads = inject(SharedReads);
    const invalidations = inject(Invalidations);
    const { byKey } = reads;
    const isUrgent = setup.options.priority === 'high';

    return (request, next) => {
      const { key, tracked, freshness } = request;
      if (!key) return next(request);
      const shares = joins || tracked.background;

      return new Observable((subscriber) => {
        const known = shares ? byKey.get(key) : undefined;
        const joined = known?.serves(freshness) ? known : undefined;
        // An answer from hydration is no newer than the app.
        const began = mayHydrate(request) ? APP_START : invalidations.now();
        const read = joined ?? new SharedRead(began, freshness.reachesServer);
        const closeIfUnwanted = (): void => {
          if (read.requests.size) return;
          if (byKey.get(key) === read) byKey.delete(key);
          read.wire.unsubscribe();
        };

        byKey.set(key, read);
        read.requests.add(tracked);
        const { leftBy } = read;
        read.leftBy = undefined;
        subscriber.add(() => {
          read.requests.delete(tracked);
          if (read.requests.size) return;
          // A read that is held back is not kept for the next page: that would save no time, and it
          // might be sent with no waiter.
          const isOnTheWire = !read.ended && !read.onJoin;
          const isCurrent = byKey.get(key) === read && read.began > invalidations.lastOf(cacheName);
          const canBeJoined = shares && isOnTheWire && isCurrent;
          if (!canBeJoined || !reads.handOver(closeIfUnwanted)) return closeIfUnwanted();
          read.leftBy = tracked.id;
          tracked.note('handover');
        });
        if (joined) tracked.note('join', leftBy);

        if (read.lastEvent) subscriber.next(read.lastEvent);
        read.events.subscribe(subscriber);
        // One that has a slot of the limit already must not wait for another.
        if (joined) read.onJoin?.(isUrgent || !!request.slot);
        else read.follow(next(changed(request, { waiters: read })));
      });
    };
  },
};
