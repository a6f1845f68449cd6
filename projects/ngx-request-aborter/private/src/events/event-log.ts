import { Subject } from 'rxjs';
import { AbortLog } from './abort-log';
import type { RequestEvent } from './request-event';

/** An event with its live request, for the library's own observers. */
export interface Activity<Request> {
  readonly type: RequestEvent['type'];
  readonly request: Request;
  /** The reason of an abort, or the error of a failure. */
  readonly detail?: unknown;
}

/** Tells what happens to the app's requests. Of the past it keeps only the reasons of aborts. */
export class EventLog<Request> {
  readonly activity = new Subject<Activity<Request>>();
  readonly aborts = new AbortLog();
  #lastId = 0;

  /** A request with a higher id is made later than now. */
  get lastId(): number {
    return this.#lastId;
  }

  nextId(): number {
    return ++this.#lastId;
  }

  publish(type: RequestEvent['type'], request: Request, detail?: unknown): void {
    if (type === 'abort') this.aborts.note(detail);
    if (this.activity.observed) this.activity.next({ type, request, detail });
  }
}
