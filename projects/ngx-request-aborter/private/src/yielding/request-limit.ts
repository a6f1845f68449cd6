import type { Slot } from '../pipeline/request-record';
import { Line } from '../values/line';
import { Pool } from './pool';
import type { Limit, Scheduler, Waiting } from './scheduler';

/**
 * The slots of `withRequestLimit`, and the requests that wait for one. The scheduler says when to
 * give them out.
 */
export class RequestLimit implements Limit {
  readonly slots = new Pool<Slot>();
  /** By priority. */
  readonly queues = { normal: new Line<Slot>(), low: new Line<Slot>() };

  constructor(limit: number) {
    this.slots.capacity = limit;
  }

  get firstQueued(): Slot | undefined {
    return this.queues.normal.first ?? this.queues.low.first;
  }

  /** 7. In the queue, a wanted request passes all that are not. */
  admitWanted(scheduler: Scheduler): void {
    const passed: Slot[] = [];
    for (const queued of [...this.queues.normal.list(), ...this.queues.low.list()]) {
      if (!scheduler.isWanted(queued)) passed.push(queued);
      else if (this.findSlotFor(queued, scheduler)) {
        for (const other of passed.splice(0)) scheduler.noteDelay(other);
        queued.admit();
      } else break;
    }
  }

  /** 8. The slots that are still free go to the first in the queue. */
  fillFreeSlots(): void {
    while (this.slots.free > 0 && this.firstQueued) this.firstQueued.admit();
  }

  /** Whether a slot is free. For a wanted request, reads are cut to free one. */
  findSlotFor(request: Waiting, scheduler: Scheduler): boolean {
    const needed = 1 - this.slots.free;
    if (needed > 0 && scheduler.isWanted(request)) scheduler.cutSlotHolders(needed);
    return this.slots.free > 0;
  }
}
