import { type HttpEvent, HttpEventType, type HttpRequest } from '@angular/common/http';
import type { Observer, Unsubscribable } from 'rxjs';
import type { Waiters } from '../contract/caller';
import type { Slot } from '../contract/policy';
import { startTimer } from '../host/start-timer';
import type { RouteSnapshot } from '../owners/pages';
import type { Place } from '../values/line';
import type { OpenRead } from './claims';
import type { Connections } from './connections';
import { type PathPattern, patternOf } from './path-pattern';
import { deadlineOf, LONGEST_HOLD_MS } from './transfer';

/** Stands before a read's observer, and keeps the answer from it while the scheduler says so. */
export class OrderedRead implements OpenRead, Observer<HttpEvent<unknown>> {
  deliver?: () => void;
  /** Whatever brings its events. */
  source?: Unsubscribable;
  readonly #route?: RouteSnapshot;
  readonly #deadline: number;
  readonly #place: Place<OpenRead>;
  #pattern?: PathPattern;
  #isAnswered = false;
  /** Set once the answer has to wait. Its callbacks run in the zone in which the answer came. */
  #turn?: Promise<void>;

  /** @param keepsOrder - Without it, the read is like no other. */
  constructor(
    readonly connections: Connections,
    readonly request: HttpRequest<unknown>,
    readonly waiters: Waiters,
    readonly observer: Observer<HttpEvent<unknown>>,
    readonly keepsOrder: boolean,
    readonly slot?: Slot,
  ) {
    this.#route = connections.tree.pages?.route;
    this.#deadline = deadlineOf(request);
    this.#place = connections.scheduler.addRead(this);
  }

  get pattern(): PathPattern | undefined {
    if (this.keepsOrder) this.#pattern ??= patternOf(this.request.url, this.#route);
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
    this.source?.unsubscribe();
    this.deliver?.();
  }

  #inTurn(tell: () => void): void {
    const { scheduler } = this.connections;
    if (!this.#isAnswered && scheduler.mustWait(this)) this.#holdAnswer();
    this.#isAnswered = true;
    if (this.#turn) return void this.#turn.then(tell);
    this.#leave();
    tell();
  }

  #holdAnswer(): void {
    const { scheduler, tree } = this.connections;
    const ms = Math.min(LONGEST_HOLD_MS, this.#deadline - Date.now());
    this.#turn = new Promise((resolve) => (this.deliver = resolve));
    const stopTimer = tree.host.inBackground(() => startTimer(() => this.deliver?.(), ms));
    void this.#turn.then(() => {
      stopTimer();
      this.#leave();
    });
    scheduler.heldAnswers.add(this);
    scheduler.noteDelay(this);
    this.slot?.lend();
    this.waiters.note('answer-held');
  }

  #leave(): void {
    const { scheduler } = this.connections;
    scheduler.heldAnswers.delete(this);
    if (scheduler.reads.delete(this.#place)) scheduler.reviewSoon();
  }
}
