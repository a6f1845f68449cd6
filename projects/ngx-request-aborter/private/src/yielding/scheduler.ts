import { inject, Injectable, InjectionToken } from '@angular/core';
import type { Leaving, Standing } from '../owners/departure';
import type { TrackedRequest } from '../owners/tracked-request';
import type { RequestRecord, Slot } from '../pipeline/request-record';
import { Line, type Place } from '../values/line';
import { PatternSet } from './path-pattern';
import type { Pool } from './pool';
import type { HeldTransfer, ScheduledRead, ScheduledTransfer } from './scheduled';
import { watchForLongWait } from './watch-for-long-wait';

export type Waiting = Pick<RequestRecord, 'waiters'>;

/** What the scheduler asks of the app's `RequestLimit`, which has the rules 7 and 8. */
export interface Limit {
  readonly firstQueued: Slot | undefined;
  findSlotFor(request: Waiting, scheduler: Scheduler): boolean;
  admitWanted(scheduler: Scheduler): void;
  fillFreeSlots(): void;
}

/** Provided by `withRequestLimit`. */
export const LIMIT = /* @__PURE__ */ new InjectionToken<Limit>('RequestLimit');

/**
 * The rules of who goes first. A read that yields is "behind" once its page has gone or is going. A
 * read is "doomed" if the running navigation would abort it. Any other request is "wanted".
 * `Transfer` decides whether a read can be cut at all, how often and for how long.
 *
 * Requests only join and leave the lists below. Every decision is made a microtask
 * later, when all the reads that a page starts together are known.
 */
@Injectable({ providedIn: 'root' })
export class Scheduler {
  /** The connections, by origin. */
  readonly origins = new Map<string, Pool<ScheduledTransfer>>();
  readonly held = new Set<HeldTransfer>();
  /** The reads whose answers are kept from their subscribers. */
  readonly heldAnswers = new Set<ScheduledRead>();
  /** Oldest first. */
  readonly reads = new Line<ScheduledRead>();

  readonly #limit = inject(LIMIT, { optional: true });
  #leaving: Leaving = new Map();
  /** The requests that were cut or passed in the queue, or whose answer was held back. */
  readonly #delayed = new Set<TrackedRequest>();
  /** The reads that are behind, but that rule 1 counts as wanted. */
  #awaited = new Set<TrackedRequest>();
  /** False while no page change has left anything to decide, so that requests cost nothing. */
  #isYielding = false;
  #isDue = false;

  followPages(leaving: Leaving): void {
    this.#leaving = leaving;
    this.#isYielding = true;
    this.reviewSoon();
  }

  addRead(read: ScheduledRead): Place<ScheduledRead> {
    // The retry of an old page's read is behind from its start, with no page change to announce it.
    this.#isYielding ||= this.#standingOf(read) !== 'wanted';
    this.reviewSoon();
    return this.reads.add(read);
  }

  noteDelay({ waiters }: Waiting): void {
    for (const request of waiters.requests) {
      this.#delayed.add(request);
      request.onEnd(() => this.#delayed.delete(request));
    }
  }

  reviewSoon(): void {
    if (this.#isDue || !(this.#isYielding || this.#limit?.firstQueued)) return;
    this.#isDue = true;
    void Promise.resolve().then(() => {
      this.#isDue = false;
      if (this.#isYielding) this.#review();
      this.#limit?.fillFreeSlots();
    });
  }

  /** While no request is held back or short of room, no rule applies, however many are open. */
  get #isContested(): boolean {
    return (
      this.#isHoldingBack ||
      !!this.#limit?.firstQueued ||
      [...this.origins.values()].some((pool) => pool.free < 0)
    );
  }

  get #isHoldingBack(): boolean {
    return this.held.size + this.heldAnswers.size + this.#delayed.size > 0;
  }

  #review(): void {
    this.#awaited = new Set();
    if (this.#isContested) {
      this.#isYielding =
        this.#leaving.size > 0 ||
        this.#isHoldingBack ||
        this.reads.list().some((read) => this.#standingOf(read) !== 'wanted');
      this.#findAwaited();
      this.#deliverAnswers();
      this.#sendWanted();
      this.#limit?.admitWanted(this);
      this.origins.forEach((pool) => this.#clearTheWay(pool));
      this.#sendBehind();
    }
    if (typeof ngDevMode === 'undefined' || ngDevMode) {
      this.origins.forEach((pool) => watchForLongWait(this, pool, (each) => this.isWanted(each)));
    }
  }

  /** 1. If a wanted read has the same endpoint as an older read, that one is not delayed. */
  #findAwaited(): void {
    const wanted = new PatternSet();
    for (const read of this.reads.list().reverse()) {
      const { pattern } = read;
      if (!pattern) continue;
      if (this.#standingOf(read) === 'behind' && wanted.hasLike(pattern)) {
        for (const request of read.waiters.requests) this.#awaited.add(request);
      }
      if (this.isWanted(read)) wanted.add(pattern);
    }
  }

  /**
   * 2. An answer waits for an older read of the same endpoint that we have delayed. While any read
   * is held, a wanted answer also waits for such a read that is only behind. Without yielding, the
   * wanted read would have queued after the held ones, and so been answered later.
   */
  #readsThatMustWait(): Set<ScheduledRead> {
    const mustWait = new Set<ScheduledRead>();
    const aheadOfWanted = new PatternSet();
    const aheadOfOthers = new PatternSet();
    for (const read of this.reads.list()) {
      const { pattern } = read;
      if (!pattern) continue;
      const standing = this.#standingOf(read);
      const ahead = standing === 'wanted' ? aheadOfWanted : aheadOfOthers;
      if (ahead.hasLike(pattern)) mustWait.add(read);

      const isDelayed = hasRequestIn(read, this.#delayed);
      if (isDelayed) aheadOfOthers.add(pattern);
      // The navigation may be waiting for a wanted answer, and only then aborts a doomed read.
      if (standing === 'doomed') continue;
      if (isDelayed || (standing === 'behind' && this.held.size)) aheadOfWanted.add(pattern);
    }
    return mustWait;
  }

  mustWait(read: ScheduledRead): boolean {
    return this.#isHoldingBack && this.#readsThatMustWait().has(read);
  }

  #deliverAnswers(): void {
    if (!this.heldAnswers.size) return;
    const mustWait = this.#readsThatMustWait();
    for (const read of this.heldAnswers) if (!mustWait.has(read)) read.deliver?.();
  }

  /** 3. A held read that is wanted again goes at once. */
  #sendWanted(): void {
    for (const read of this.#heldOldestFirst()) if (this.isWanted(read)) this.#send(read);
  }

  /** 4. Reads are cut, newest first, until every wanted request and chunk has a connection. */
  #clearTheWay(pool: Pool<ScheduledTransfer>): void {
    const line = pool.upToLastWanted((each) => this.isWanted(each));
    const tooMany = line.length + pool.reserved - pool.capacity;
    if (tooMany > 0) cutNewest(this.#yielders(line, pool), tooMany);
  }

  /**
   * Who may be cut: a read that is not wanted and still waits for a connection. On the wire, only
   * one that is doomed, unless the app has asked for `resend`.
   */
  #yielders(line: ScheduledTransfer[], pool: Pool<ScheduledTransfer>): ScheduledTransfer[] {
    const ahead = new Set<unknown>();
    return line.filter((each, index) => {
      // GETs of one URL may take a single connection between them, so they count once.
      const key = each.cacheKey ?? each;
      const isWaiting = (ahead.has(key) ? index : ahead.size) >= pool.capacity;
      ahead.add(key);
      return (
        !this.isWanted(each) &&
        (isWaiting || each.resends || this.#standingOf(each) === 'doomed') &&
        each.mayBeCut
      );
    });
  }

  /**
   * 5. Held reads go again, oldest first, when nothing is open or a connection stays free for the
   * next wanted request. With `resend` two stay free, as a shortage then costs work on the wire. No
   * connection is kept free while an answer is held back, since it may be waiting for these very
   * reads.
   */
  #sendBehind(): void {
    for (const read of this.#heldOldestFirst()) {
      const { pool, resends } = read;
      const spare = this.heldAnswers.size ? 0 : resends ? 2 : 1;
      // A doomed read would be sent a second time only to be aborted.
      const isWorthIt = resends || this.#standingOf(read) !== 'doomed';
      if (isWorthIt && (pool.free > spare || pool.free === pool.capacity)) this.#send(read);
    }
  }

  /** 6. A read that had a slot of `withRequestLimit` needs one to go again. */
  #send(read: HeldTransfer): void {
    if (!read.slot || this.#limit?.findSlotFor(read, this)) read.sendAgain();
  }

  /** Frees `count` slots by cutting the reads that hold them, if there are that many to cut. */
  cutSlotHolders(count: number): void {
    const holders = [...this.origins.values()]
      .flatMap((pool) => this.#yielders(pool.members.list(), pool))
      .filter(({ slot }) => slot);
    if (holders.length >= count) cutNewest(holders, count);
  }

  /** By its own standing, or by rule 1. */
  isWanted(each: Waiting): boolean {
    return this.#standingOf(each) === 'wanted' || hasRequestIn(each, this.#awaited);
  }

  /** A shared request is wanted if any of its reads is, or if it is kept for the next page. */
  #standingOf({ waiters }: Waiting): Standing {
    let standing: Standing | undefined;
    for (const request of waiters.requests) {
      const own = request.standing(this.#leaving);
      if (own === 'wanted') return own;
      if (standing !== 'behind') standing = own;
    }
    return standing ?? 'wanted';
  }

  #heldOldestFirst(): HeldTransfer[] {
    return [...this.held].sort((a, b) => a.number - b.number);
  }
}

function hasRequestIn({ waiters }: Waiting, requests: ReadonlySet<TrackedRequest>): boolean {
  for (const request of waiters.requests) if (requests.has(request)) return true;
  return false;
}

function cutNewest(transfers: ScheduledTransfer[], count: number): void {
  for (const each of transfers.slice(-count).reverse()) each.cut?.();
}
