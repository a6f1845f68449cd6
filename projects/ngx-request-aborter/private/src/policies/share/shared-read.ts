import { type HttpEvent, HttpEventType } from '@angular/common/http';
import { Subject, Subscription } from 'rxjs';
import type { RequestEvent } from '../../events/request-event';
import type { Freshness } from '../../invalidation/freshness';
import type { TrackedRequest } from '../../owners/tracked-request';
import type { HttpEvents } from '../../pipeline/http-policy';
import type { Waiters } from '../../pipeline/request-record';

/** One request that any number of identical reads wait for. */
export class SharedRead implements Waiters {
  readonly events = new Subject<HttpEvent<unknown>>();
  /** For a read that joins later. */
  lastEvent?: HttpEvent<unknown>;
  readonly requests = new Set<TrackedRequest>();
  readonly wire = new Subscription();
  ended?: 'answered' | 'failed';
  /** While it is kept for the next page: the id of the request that left it. */
  leftBy?: number;
  /** Set while the request is held back. */
  onJoin?: (isUrgent: boolean) => void;

  /** @param began - Its answer is no older than this moment on the clock of `Invalidations`. */
  constructor(
    readonly began: number,
    readonly reachesServer: boolean,
  ) {}

  /** Whether a read that needs this freshness may join it. */
  serves({ notBefore, reachesServer }: Freshness): boolean {
    // An answer that came while the read was kept for the next page is still good for that page.
    const isOpen = !this.ended || (this.ended === 'answered' && !this.requests.size);
    return isOpen && this.began >= notBefore && (this.reachesServer || !reachesServer);
  }

  note(type: RequestEvent['type'], detail?: unknown): void {
    for (const request of [...this.requests]) request.note(type, detail);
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
