import { Observable } from 'rxjs';
import type { Policy } from '../../contract/policy';
import type { RequestOptions } from '../../options/request-options';
import type { SlotClaim } from '../../scheduling/claims';
import type { LimitScheduler } from '../../scheduling/scheduler';
import type { Place } from '../../values/line';

/** Lets a request go on once it has one of the scheduler's slots. */
export function limitPolicy(
  scheduler: LimitScheduler,
  priority: RequestOptions['priority'],
): Policy {
  const { slots, queues } = scheduler;
  const queue = priority === 'low' ? queues.low : queues.normal;

  return (request, next) =>
    new Observable((subscriber) => {
      const { waiters } = request;
      const goesAtOnce = priority === 'high' || (slots.free > 0 && !scheduler.firstQueued);
      let inPool: Place<SlotClaim> | undefined;
      const slot: SlotClaim = {
        waiters,
        admit() {
          // It may have left the queue since the scheduler looked.
          if (inQueue && !queue.delete(inQueue)) return;
          slot.reclaim();
          if (inQueue) {
            waiters.holdBack?.();
            waiters.note('send');
          }
          if (!subscriber.closed) next({ ...request, slot }).subscribe(subscriber);
        },
        lend() {
          if (inPool) slots.members.delete(inPool);
          inPool = undefined;
          scheduler.reviewSoon();
        },
        reclaim() {
          // An interceptor may keep a request alive after its caller has gone.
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
}
