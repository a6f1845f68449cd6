import { Subject } from 'rxjs';
import type { RequestEvent } from './request-event';

/** An event with its live request, for the library's own observers. */
export interface Activity<Request> {
  readonly type: RequestEvent['type'];
  readonly request: Request;
  /** The reason of an abort, or the error of a failure. */
  readonly detail?: unknown;
}

/** Tells what happens to the app's requests. It keeps no history. */
export class EventLog<Request> {
  readonly activity = new Subject<Activity<Request>>();
  #lastId = 0;
  #lastAbortAt = -Infinity;

  /** By `Date.now()`. */
  get lastAbortAt(): number {
    return this.#lastAbortAt;
  }

  nextId(): number {
    return ++this.#lastId;
  }

  publish(type: RequestEvent['type'], request: Request, detail?: unknown): void {
    if (type === 'abort') this.#lastAbortAt = Date.now();
    if (this.activity.observed) this.activity.next({ type, request, detail });
  }
}
