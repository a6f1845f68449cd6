import {
  HttpErrorResponse,
  type HttpEvent,
  HttpEventType,
  type HttpHandlerFn,
  type HttpRequest,
} from '@angular/common/http';
import { AbortError } from 'ngx-request-aborter/core';
import type { Observer, Subscription } from 'rxjs';
import type { Waiters } from '../contract/caller';
import type { Slot } from '../contract/policy';
import { startTimer } from '../host/start-timer';
import type { Place } from '../values/line';
import type { ConnectionClaim, HeldRead } from './claims';
import type { Connections, Zone } from './connections';
import type { Pool } from './pool';

const MOST_CUTS = 3;
/** Neither a request nor an answer is held back for longer. */
export const LONGEST_HOLD_MS = 10_000;

let lastNumber = 0;

/**
 * One request at the backend, which the scheduler may cut and send again. Its observer gets one
 * `Sent`, one answer and one completion.
 */
export class Transfer implements HeldRead, Observer<HttpEvent<unknown>> {
  readonly number = ++lastNumber;
  /** Nothing is sent to a zone.js app in the zone of whichever request made room for it. */
  readonly #zone?: Zone;
  readonly #deadline: number;
  #place!: Place<ConnectionClaim>;
  #wire?: Subscription;
  /** Set at the first cut. */
  #stopTimers?: () => void;
  #cutsLeft = MOST_CUTS;
  #wasSent = false;
  #isOver = false;

  constructor(
    readonly connections: Connections,
    readonly pool: Pool<ConnectionClaim>,
    readonly request: HttpRequest<unknown>,
    readonly backend: HttpHandlerFn,
    readonly waiters: Waiters,
    readonly slot: Slot | undefined,
    readonly resends: boolean | undefined,
    /** False for a write. It is asked only when a cut is considered. */
    readonly isRepeatable: false | ((request: HttpRequest<unknown>) => boolean),
    readonly observer: Observer<HttpEvent<unknown>>,
  ) {
    this.#zone = connections.zones?.current;
    this.#deadline = deadlineOf(request);
    this.#send();
  }

  get cacheKey(): string | undefined {
    const { method, urlWithParams } = this.request;
    return method === 'GET' ? urlWithParams : undefined;
  }

  get mayBeCut(): boolean {
    return !!this.#cutsLeft && this.isRepeatable && this.isRepeatable(this.request);
  }

  cut(): void {
    // Whoever heard of an earlier cut may have unsubscribed.
    if (this.#isOver) return;
    const { scheduler } = this.connections;
    this.#cutsLeft--;
    this.#stopTimers ??= this.#startTimers();
    scheduler.held.add(this);
    scheduler.noteDelay(this);
    this.#close();
    this.slot?.lend();
    this.waiters.holdBack?.(() => scheduler.reviewSoon());
    this.waiters.note('yield');
  }

  sendAgain(): void {
    if (!this.connections.scheduler.held.delete(this)) return;
    this.waiters.holdBack?.();
    this.waiters.note('send');
    if (this.#zone) this.#zone.run(() => this.#send());
    else this.#send();
  }

  next(event: HttpEvent<unknown>): void {
    if (event.type === HttpEventType.Sent) {
      if (this.#wasSent) return;
      this.#wasSent = true;
    } else {
      // What the subscriber does with an answer, such as a write, must not be done twice.
      this.#cutsLeft = 0;
      if (event.type === HttpEventType.Response) this.#leavePool();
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
    if (this.#stopTimers) {
      this.#stopTimers();
      this.connections.scheduler.held.delete(this);
    }
    this.#close();
  }

  #send(): void {
    if (this.#isOver) return;
    this.#place = this.pool.members.add(this);
    this.slot?.reclaim();
    this.connections.scheduler.reviewSoon();
    try {
      const wire = (this.#wire = this.backend(this.request).subscribe(this));
      if (this.#isOver) return this.#close();
      // When its injector is destroyed, Angular 22's fetch backend only unsubscribes.
      wire.add(() => this.#wire && this.error(new AbortError(undefined, 'destroyed')));
    } catch (error) {
      this.error(error);
    }
  }

  #startTimers(): () => void {
    const { host } = this.connections.tree;
    const giveUp = (): void => {
      this.#cutsLeft = 0;
      this.sendAgain();
    };
    // The backend's own timer stops at a cut, and would start from nothing.
    const expire = (): void => {
      const url = this.request.urlWithParams;
      const error = new HttpErrorResponse({
        error: new DOMException('timed out', 'TimeoutError'),
        status: 0,
        url,
      });
      host.zone.run(() => this.error(error));
    };
    const stops = host.inBackground(() => [
      startTimer(expire, this.#deadline - Date.now()),
      startTimer(giveUp, LONGEST_HOLD_MS),
    ]);
    return () => stops.forEach((stop) => stop());
  }

  #close(): void {
    const wire = this.#wire;
    this.#wire = undefined;
    this.#leavePool();
    wire?.unsubscribe();
  }

  #leavePool(): void {
    this.pool.members.delete(this.#place);
    this.connections.scheduler.reviewSoon();
  }
}

/** When `HttpClient`'s own `timeout` runs out for a request that starts now. */
export const deadlineOf = ({ timeout }: HttpRequest<unknown>): number =>
  timeout ? Date.now() + timeout : Infinity;
