import { type HttpEvent, HttpEventType, type HttpRequest } from '@angular/common/http';
import type { Observer, Unsubscribable } from 'rxjs';
import { startTimer } from '../host/start-timer';
import type { RouteSnapshot } from '../owners/pages';
import type { RequestRecord, Waiters } from '../pipeline/request-record';
import type { Place } from '../values/line';
import type { Connections } from './connections';
import { type PathPattern, patternOf } from './path-pattern';
import type { ScheduledRead } from './scheduled';
import { deadlineOf, LONGEST_HOLD_MS } from './transfer';

export interface OrderedReadSetup {
  readonly connections: Connections;
  readonly record: RequestRecord;
  /** If false, the read has no `pattern`, so it is never ordered against another read. */
  readonly keepsOrder: boolean;
}

/** Stands before a read's observer, and keeps the answer from it while the scheduler says so. */
export class OrderedRead implements ScheduledRead, Observer<HttpEvent<unknown>> {
  readonly waiters: Waiters;
  deliver?: () => void;
  readonly #setup: OrderedReadSetup;
  readonly #route?: RouteSnapshot;
  readonly #deadline: number;
  readonly #place: Place<ScheduledRead>;
  #source?: Unsubscribable;
  #pattern?: PathPattern;
  #isAnswered = false;
  /** Set once the answer has to wait. Its callbacks run in the zone in which the answer came. */
  #turn?: Promise<void>;

  constructor(
    readonly request: HttpRequest<unknown>,
    readonly observer: Observer<HttpEvent<unknown>>,
    setup: OrderedReadSetup,
  ) {
    this.#setup = setup;
    this.waiters = setup.record.waiters;
    this.#route = setup.connections.tree.pages?.route;
    this.#deadline = deadlineOf(request);
    this.#place = setup.connections.scheduler.addRead(this);
  }

  /** Takes its events from what `start` starts. */
  follow(start: (observer: this) => Unsubscribable): this {
    try {
      this.#source = start(this);
    } catch (error) {
      this.error(error);
    }
    return this;
  }

  get pattern(): PathPattern | undefined {
    if (this.#setup.keepsOrder) this.#pattern ??= patternOf(this.request.url, this.#route);
    return this.#pattern;
  }

  next(event: HttpEvent<unknown>): void {
    if (event.type === HttpEventType.Response) this.#inTurn(() => this.observer.next(event));
    else this.observer.next(event);
  }

  error(error: unknown): void {
    this.#inTurn(() => this.observer.error(error));
  }

  complete(): void {
    this.#inTurn(() => this.observer.complete());
  }

  unsubscribe(): void {
    this.#isAnswered = true;
    this.#leave();
    this.#source?.unsubscribe();
    this.deliver?.();
  }

  #inTurn(tell: () => void): void {
    const { scheduler } = this.#setup.connections;
    if (!this.#isAnswered && scheduler.mustWait(this)) this.#holdAnswer();
    this.#isAnswered = true;
    if (this.#turn) return void this.#turn.then(tell);
    this.#leave();
    tell();
  }

  #holdAnswer(): void {
    const { scheduler, tree } = this.#setup.connections;
    const ms = Math.min(LONGEST_HOLD_MS, this.#deadline - Date.now());
    this.#turn = new Promise((resolve) => (this.deliver = resolve));
    const stopTimer = tree.host.inBackground(() => startTimer(() => this.deliver?.(), ms));
    void this.#turn.then(() => {
      stopTimer();
      this.#leave();
    });
    scheduler.heldAnswers.add(this);
    scheduler.noteDelay(this);
    this.#setup.record.slot?.lend();
    this.waiters.note('answer-held');
  }

  #leave(): void {
    const { scheduler } = this.#setup.connections;
    scheduler.heldAnswers.delete(this);
    if (scheduler.reads.delete(this.#place)) scheduler.reviewSoon();
  }
}
