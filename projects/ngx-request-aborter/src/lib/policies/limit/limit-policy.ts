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
      let place: Place<SlotClaim> | undefined;
      const slot: SlotClaim = {
        waiters,
        admit() {
          // It may have left the queue since the scheduler looked.
          if (place && !queue.delete(place)) return;
          slot.reclaim();
          if (place) {
            waiters.holdBack?.();
            waiters.note('send');
          }
          if (!subscriber.closed) next({ ...request, slot }).subscribe(subscriber);
        },
        lend() {
          slots.members.delete(slot);
          scheduler.reviewSoon();
        },
        // An interceptor may keep a request alive after its caller has gone.
        reclaim: () => subscriber.closed || slots.members.add(slot),
      };
      subscriber.add(() => {
        if (place) queue.delete(place);
        slot.lend();
      });
      if (priority === 'high' || (slots.free > 0 && !scheduler.firstQueued)) return slot.admit();

      place = queue.add(slot);
      scheduler.reviewSoon();
      waiters.holdBack?.((isUrgent) => (isUrgent ? slot.admit() : scheduler.reviewSoon()));
      waiters.note('queue');
    });
}
