import {
  HttpErrorResponse,
  type HttpEvent,
  HttpEventType,
  type HttpHandlerFn,
  type HttpRequest,
} from '@angular/common/http';
import { AbortError } from 'ngx-request-aborter/core';
import type { Observer, Subscription } from 'rxjs';
import { startTimer } from '../host/start-timer';
import type { RequestRecord, Slot, Waiters } from '../pipeline/request-record';
import type { Place } from '../values/line';
import type { Connections, Zone } from './connections';
import type { Pool } from './pool';
import type { HeldTransfer, ScheduledTransfer } from './scheduled';

const MOST_CUTS = 3;
/** Neither a request nor an answer is held back for longer. */
export const LONGEST_HOLD_MS = 10_000;

let lastNumber = 0;

/**
 * The backend dropped the request with no event, as Angular 22's fetch backend does when its
 * injector is destroyed.
 */
export class SilentBackendError extends AbortError {
  constructor() {
    super(undefined, 'destroyed');
  }
}

export interface TransferSetup {
  readonly connections: Connections;
  readonly pool: Pool<ScheduledTransfer>;
  readonly record: RequestRecord;
  readonly backend: HttpHandlerFn;
  /** The option `resend`: a read may be cut even after the server has begun it. */
  readonly resends: boolean;
  /** Whether a read may be cut. It is asked only when a cut is considered. */
  readonly isRepeatable: (request: HttpRequest<unknown>) => boolean;
}

/**
 * One request at the backend, which the scheduler may cut and send again. Its observer gets one
 * `Sent`, one answer and one completion.
 */
export class Transfer implements HeldTransfer, Observer<HttpEvent<unknown>> {
  readonly number = ++lastNumber;
  readonly pool: Pool<ScheduledTransfer>;
  readonly waiters: Waiters;
  readonly slot?: Slot;
  readonly resends: boolean;
  readonly #setup: TransferSetup;
  /** It is sent again in its own zone, and not in that of the request that made room for it. */
  readonly #zone?: Zone;
  readonly #deadline: number;
  #place!: Place<ScheduledTransfer>;
  #wire?: Subscription;
  /** Set at the first cut. */
  #stopTimers?: () => void;
  #cutsLeft = MOST_CUTS;
  #wasSent = false;
  #isOver = false;

  constructor(
    readonly request: HttpRequest<unknown>,
    readonly observer: Observer<HttpEvent<unknown>>,
    setup: TransferSetup,
  ) {
    this.#setup = setup;
    this.pool = setup.pool;
    this.waiters = setup.record.waiters;
    this.slot = setup.record.slot;
    this.resends = setup.resends;
    this.#zone = setup.connections.zones?.current;
    this.#deadline = deadlineOf(request);
    this.#send();
  }

  get cacheKey(): string | undefined {
    const { method, urlWithParams } = this.request;
    return method === 'GET' ? urlWithParams : undefined;
  }

  get mayBeCut(): boolean {
    const { record, isRepeatable } = this.#setup;
    return !!this.#cutsLeft && record.tracked.settings.isRead && isRepeatable(this.request);
  }

  cut(): void {
    // Whoever heard of an earlier cut may have unsubscribed.
    if (this.#isOver) return;
    const { scheduler } = this.#setup.connections;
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
    if (!this.#setup.connections.scheduler.held.delete(this)) return;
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
      this.#setup.connections.scheduler.held.delete(this);
    }
    this.#close();
  }

  #send(): void {
    if (this.#isOver) return;
    this.#place = this.pool.members.add(this);
    this.slot?.reclaim();
    this.#setup.connections.scheduler.reviewSoon();
    try {
      const wire = (this.#wire = this.#setup.backend(this.request).subscribe(this));
      if (this.#isOver) return this.#close();
      wire.add(() => this.#wire && this.error(new SilentBackendError()));
    } catch (error) {
      this.error(error);
    }
  }

  #startTimers(): () => void {
    const { host } = this.#setup.connections.tree;
    const giveUp = (): void => {
      this.#cutsLeft = 0;
      this.sendAgain();
    };
    // The backend's own timer stops at a cut, and would start again from zero.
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
    this.#setup.connections.scheduler.reviewSoon();
  }
}

/** When `HttpClient`'s own `timeout` runs out for a request that starts now. */
export const deadlineOf = ({ timeout }: HttpRequest<unknown>): number =>
  timeout ? Date.now() + timeout : Infinity;
