import { Observable } from 'rxjs';
import type { Policy } from '../../contract/policy';
import { SharedRead } from './shared-read';
import type { SharedReads } from './shared-reads';

export interface ShareOptions {
  /** A read that began before this cache name was invalidated is not joined. */
  readonly name: string;
  /** Without it a read starts its own request, which others may join. */
  readonly joins: boolean;
  readonly isUrgent: boolean;
}

/** Gives identical reads one request, which is cancelled when its last caller leaves. */
export function sharePolicy(reads: SharedReads, { name, joins, isUrgent }: ShareOptions): Policy {
  const { byKey, invalidations } = reads;
  const isCurrent = ({ began }: SharedRead): boolean => !invalidations.happenedSince(began, name);

  return (request, next) => {
    const { key, caller } = request;
    if (!key) return next(request);
    const shares = joins || caller.background;

    return new Observable((subscriber) => {
      const known = shares ? byKey.get(key) : undefined;
      const joined = known?.isOpen && isCurrent(known) ? known : undefined;
      const read = joined ?? new SharedRead(caller, invalidations.now());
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
        const canBeJoined = shares && isOnTheWire && byKey.get(key) === read && isCurrent(read);
        if (canBeJoined && reads.handOver.offer(closeIfUnwanted)) caller.note('handover');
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
