import { type HttpEvent, HttpEventType, type HttpResponse } from '@angular/common/http';
import { Observable, ReplaySubject, Subscription, tap } from 'rxjs';
import type { Call } from '../../call/call';
import type { Handler } from '../../call/stage';

interface Flight {
  /** The call whose options the request was sent with. */
  readonly leader: Call;
  readonly events: ReplaySubject<HttpEvent<unknown>>;
  readonly wire: Subscription;
  /** The caches that were emptied since it began. */
  readonly staleFor: Set<string>;
  callers: number;
  /** Whether the backend was seen to send it. */
  sent?: boolean;
  ended?: 'answered' | 'failed';
}

/** How one caller takes part in a flight. */
export interface Boarding {
  readonly key: string;
  /** The cache whose invalidations this caller heeds. */
  readonly name: string;
  readonly share: boolean;
  /** Called with a response that no invalidation has overtaken. */
  readonly store?: (response: HttpResponse<unknown>, sent?: boolean) => void;
}

/** The app's reads in flight. Only the newest for a key can be joined or stored. */
export class Flights {
  readonly #byKey = new Map<string, Flight>();

  /** Joins the flight for the key, or starts one. It is cancelled when its last caller leaves. */
  board(call: Call, next: Handler, boarding: Boarding): Observable<HttpEvent<unknown>> {
    const { key, name, share, store } = boarding;
    return new Observable((subscriber) => {
      const known = share ? this.#byKey.get(key) : undefined;
      // An answer is still good for the new page if it came while the flight was held for it.
      const isOpen = known && (!known.ended || (known.ended === 'answered' && !known.callers));
      const joins = isOpen && !known.staleFor.has(name);
      const flight: Flight = joins
        ? known
        : {
            leader: call,
            events: new ReplaySubject(1),
            wire: new Subscription(),
            staleFor: new Set(),
            callers: 0,
          };
      const isNewest = (): boolean => this.#byKey.get(key) === flight;
      const isCurrent = (): boolean => isNewest() && !flight.staleFor.has(name);
      const closeIfUnwanted = (): void => {
        if (flight.callers) return;
        if (isNewest()) this.#byKey.delete(key);
        flight.wire.unsubscribe();
      };

      this.#byKey.set(key, flight);
      flight.callers++;
      subscriber.add(() => {
        if (--flight.callers) return;
        // One that is held back has no head start to hand over, and would be sent for nobody.
        const canBeJoined = share && !flight.ended && !flight.leader.hurry && isCurrent();
        const { pages } = call.plan.source.runtime;
        if (canBeJoined && pages?.handOver(closeIfUnwanted)) call.note('handover');
        else closeIfUnwanted();
      });
      if (joins) call.note('join');

      const offer = (event: HttpEvent<unknown>): void => {
        if (event.type === HttpEventType.Response && isCurrent()) store?.(event, flight.sent);
      };
      flight.events.pipe(tap(offer)).subscribe(subscriber);
      if (!joins) takeOff(flight, next);
      else if (call.plan.options.priority === 'high') flight.leader.hurry?.();
    });
  }

  /** With no name, every flight is overtaken. Their callers still get their answers. */
  invalidate(name?: string): void {
    if (name === undefined) this.#byKey.clear();
    else this.#byKey.forEach((flight) => flight.staleFor.add(name));
  }
}

function takeOff(flight: Flight, next: Handler): void {
  const fail = (): void => void (flight.ended ??= 'failed');
  const watched = next(flight.leader).pipe(
    tap({
      next: ({ type }) => {
        if (type === HttpEventType.Sent) flight.sent = true;
        if (type === HttpEventType.Response) flight.ended = 'answered';
      },
      error: fail,
      complete: fail,
    }),
  );
  flight.wire.add(watched.subscribe(flight.events));
}
