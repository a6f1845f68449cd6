import { Observable } from 'rxjs';
import type { RequestOptions } from '../../options/request-options';
import type { HttpPolicy } from '../../pipeline/http-policy';
import { changed, type Slot, withOwnBody } from '../../pipeline/request-record';
import type { Place } from '../../values/line';
import type { RequestLimit } from '../../yielding/request-limit';
import type { Scheduler } from '../../yielding/scheduler';

/** Lets a request go on once it has a slot. The scheduler decides when. */
export function waitForSlot(
  limit: RequestLimit,
  scheduler: Scheduler,
  priority: RequestOptions['priority'],
): HttpPolicy {
  const { slots, queues } = limit;
  const queue = priority === 'low' ? queues.low : queues.normal;

  return (given, next) => {
    // A call passes here again if an interceptor gives it a `requestContext`.
    if (given.slot) return next(given);
    const request = withOwnBody(given);
    return new Observable((subscriber) => {
      const { waiters } = request;
      const goesAtOnce = priority === 'high' || (slots.free > 0 && !limit.firstQueued);
      let inPool: Place<Slot> | undefined;
      const slot: Slot = {
        waiters,
        admit() {
          // It may have left the queue since the scheduler looked.
          if (inQueue && !queue.delete(inQueue)) return;
          slot.reclaim();
          if (inQueue) {
            waiters.holdBack?.();
            waiters.note('send');
          }
          if (!subscriber.closed) next(changed(request, { slot })).subscribe(subscriber);
        },
        lend() {
          if (inPool) slots.members.delete(inPool);
          inPool = undefined;
          scheduler.reviewSoon();
        },
        reclaim() {
          // An interceptor may keep a request alive after it has ended.
          if (!subscriber.closed) inPool ??= slots.members.add(slot);
        },
      };
      const inQueue = goesAtOnce ? undefined : queue.add(slot);
      subscriber.add(() => {
        if (inQueue) queue.delete(inQueue);
        slot.lend();
      });
      if (goesAtOnce) return slot.admit();

      scheduler.reviewSoon();
      waiters.holdBack?.((isUrgent) => (isUrgent ? slot.admit() : scheduler.reviewSoon()));
      waiters.note('queue');
    });
  };
}
