import { type HttpEvent, HttpEventType } from '@angular/common/http';
import type { Observer, Unsubscribable } from 'rxjs';
import type { Leaving, Waiters } from '../contract/caller';
import type { HttpEvents } from '../contract/policy';
import type { AppHost } from '../host/app-host';
import { startTimer } from '../host/start-timer';
import type { Place } from '../values/line';
import type { Occupant, Pool } from './pool';

const MOST_CUTS = 3;
const LONGEST_HOLD_MS = 10_000;
/** So that the next wanted requests cut nothing. */
const SPARE_CONNECTIONS = 2;

/** What a transfer needs of the app's connections. */
export interface TransferHost {
  readonly host: AppHost;
  /** zone.js, if it is loaded. Looking for a missing global is too slow to do for each request. */
  readonly zones?: { readonly current: Zone };
  readonly leaving: Leaving;
  /** In the order in which they were cut. */
  readonly held: Set<Transfer>;
  /** Tells that there may be room. */
  resumeSoon(): void;
}

export interface Zone {
  run(work: () => void): void;
}

/**
 * One request on the wire, which may be cut and sent again. Its observer notices only a delay:
 * one `Sent`, one answer, one completion.
 */
export class Transfer implements Occupant, Observer<HttpEvent<unknown>> {
  /** Nothing is sent to a zone.js app in the zone of whichever request made room for it. */
  readonly #zone?: Zone;
  #connection?: Place<Occupant>;
  #slot?: Place<Occupant>;
  #wire?: Unsubscribable;
  #stopTimer?: () => void;
  #wasSent = false;
  #isOver = false;
  #cutsLeft: number;

  /** @param slots - Those of `withRequestLimit`, if the request has passed it. */
  constructor(
    readonly connections: TransferHost,
    readonly origin: Pool,
    readonly slots: Pool | undefined,
    readonly open: () => HttpEvents,
    readonly observer: Observer<HttpEvent<unknown>>,
    readonly waiters: Waiters,
    mayYield: boolean,
  ) {
    this.#zone = connections.zones?.current;
    this.#cutsLeft = mayYield ? MOST_CUTS : 0;
  }

  get isBehind(): boolean {
    return this.waiters.isBehind(this.connections.leaving);
  }

  get canYield(): boolean {
    return !!this.#cutsLeft && !!this.#wire && this.isBehind;
  }

  start(): this {
    if (this.#cutsLeft && !this.#hasRoom(0) && this.isBehind) this.#hold();
    else this.#send();
    return this;
  }

  cut(): void {
    this.#cutsLeft--;
    this.#close();
    this.#hold();
  }

  /** Sends it again if there is room. One that is wanted again waits only for the app's own limit. */
  resume(): void {
    const { slots } = this;
    const mayGo = this.isBehind
      ? this.#hasRoom(SPARE_CONNECTIONS)
      : !slots || slots.hasRoom(-slots.spare);
    if (mayGo) this.#sendAgain();
  }

  next(event: HttpEvent<unknown>): void {
    if (event.type === HttpEventType.Sent) {
      if (this.#wasSent) return;
      this.#wasSent = true;
    } else {
      // What the subscriber does with an answer, such as a write, must not be done twice.
      this.#cutsLeft = 0;
      if (event.type === HttpEventType.Response) this.#release();
    }
    this.observer.next(event);
  }

  error(error: unknown): void {
    this.unsubscribe();
    this.observer.error(error);
  }

  complete(): void {
    this.unsubscribe();
    this.observer.complete();
  }

  unsubscribe(): void {
    if (this.#isOver) return;
    this.#isOver = true;
    this.#stopTimer?.();
    if (this.#stopTimer) this.connections.held.delete(this);
    this.#close();
  }

  #hasRoom(spare: number): boolean {
    return this.origin.hasRoom(spare) && (this.slots?.hasRoom(0) ?? true);
  }

  #send(): void {
    const { origin, slots } = this;
    const { isBehind } = this;
    this.#connection = origin.open.add(this);
    this.#slot = slots?.open.add(this);
    if (!isBehind && !this.#isOver) {
      slots?.makeRoom();
      origin.makeRoom();
    }
    try {
      if (!this.#isOver) this.#wire = this.open().subscribe(this);
    } catch (error) {
      this.error(error);
    }
    if (this.#isOver) this.#close();
    else if (isBehind && this.canYield) {
      origin.yielders.add(this);
      slots?.yielders.add(this);
    }
  }

  #sendAgain(): void {
    if (!this.connections.held.delete(this)) return;
    this.waiters.holdBack?.();
    this.waiters.note('send');
    if (this.#zone) this.#zone.run(() => this.#send());
    else this.#send();
  }

  #hold(): void {
    if (this.#isOver) return;
    const { held, host } = this.connections;
    const giveUp = (): void => {
      this.#cutsLeft = 0;
      this.#sendAgain();
    };
    held.add(this);
    this.#stopTimer ??= host.inBackground(() => startTimer(giveUp, LONGEST_HOLD_MS));
    this.waiters.holdBack?.(() => this.resume());
    this.waiters.note('yield');
  }

  #close(): void {
    const wire = this.#wire;
    this.#wire = undefined;
    this.#release();
    wire?.unsubscribe();
  }

  #release(): void {
    this.slots?.release(this.#slot);
    if (this.origin.release(this.#connection)) this.connections.resumeSoon();
  }
}
