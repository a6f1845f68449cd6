import { Observable } from 'rxjs';
import type { Policy } from '../../contract/policy';
import { APP_START } from '../../invalidation/invalidations';
import { SharedRead } from './shared-read';
import type { SharedReads } from './shared-reads';

export interface ShareOptions {
  /** A read that began before this cache name was invalidated is not handed over. */
  readonly name: string;
  /** Without it a read starts its own request, which others may join. */
  readonly joins: boolean;
  readonly isUrgent: boolean;
}

/** Gives identical reads one request, which is cancelled when its last caller leaves. */
export function sharePolicy(reads: SharedReads, { name, joins, isUrgent }: ShareOptions): Policy {
  const { byKey, invalidations } = reads;

  return (request, next) => {
    const { key, caller, notBefore } = request;
    if (!key) return next(request);
    const shares = joins || caller.background;

    return new Observable((subscriber) => {
      const known = shares ? byKey.get(key) : undefined;
      const joined = known?.isOpen && known.began >= notBefore ? known : undefined;
      // Hydration may answer a read that takes any answer, so that counts as no newer than the app.
      const read = joined ?? new SharedRead(caller, notBefore ? invalidations.now() : APP_START);
      const closeIfUnwanted = (): void => {
        if (read.callers.size) return;
        if (byKey.get(key) === read) byKey.delete(key);
        read.wire.unsubscribe();
      };

      byKey.set(key, read);
      read.callers.add(caller);
      subscriber.add(() => {
        read.callers.delete(caller);
        if (read.callers.size) return;
        // One that is held back has no head start to hand over, and would be sent for nobody.
        const isOnTheWire = !read.ended && !read.onJoin;
        const isCurrent = byKey.get(key) === read && read.began > invalidations.lastOf(name);
        const canBeJoined = shares && isOnTheWire && isCurrent;
        if (canBeJoined && reads.handOver(closeIfUnwanted)) caller.note('handover');
        else closeIfUnwanted();
      });
      if (joined) caller.note('join');

      if (read.lastEvent) subscriber.next(read.lastEvent);
      read.events.subscribe(subscriber);
      if (joined) read.onJoin?.(isUrgent);
      else read.follow(next({ ...request, waiters: read }));
    });
  };
}
