import { type HttpEvent, HttpEventType } from '@angular/common/http';
import { Subject, Subscription } from 'rxjs';
import type { Caller, Waiters } from '../../contract/caller';
import type { HttpEvents } from '../../contract/policy';

/** One request for any number of callers. To the policies behind it, it stands for them all. */
export class SharedRead implements Waiters {
  readonly events = new Subject<HttpEvent<unknown>>();
  /** For a caller that joins. `ReplaySubject` would add 300 B to an app that does not use it. */
  declare lastEvent?: HttpEvent<unknown>;
  readonly callers = new Set<Caller>();
  readonly wire = new Subscription();
  declare ended?: 'answered' | 'failed';
  /** Set while the request is held back. */
  declare onJoin?: (isUrgent: boolean) => void;

  /** @param began - Its answer is no older than this moment on the clock of `Invalidations`. */
  constructor(
    readonly firstCaller: Waiters,
    readonly began: number,
  ) {}

  /** An answer is still good for a new page if it came while the read was held for that page. */
  get isOpen(): boolean {
    return !this.ended || (this.ended === 'answered' && !this.callers.size);
  }

  note(...event: Parameters<Waiters['note']>): void {
    this.firstCaller.note(...event);
  }

  holdBack(onJoin?: (isUrgent: boolean) => void): void {
    this.onJoin = onJoin;
  }

  follow(source: HttpEvents): void {
    const { events } = this;
    const subscription = source.subscribe({
      next: (event) => {
        if (event.type === HttpEventType.Response) this.ended = 'answered';
        events.next((this.lastEvent = event));
      },
      error: (error: unknown) => {
        this.ended ??= 'failed';
        events.error(error);
      },
      complete: () => {
        this.ended ??= 'failed';
        events.complete();
      },
    });
    this.wire.add(subscription);
  }
}
