import { Injectable } from '@angular/core';
import type { Caller, Leaving, Standing } from '../contract/caller';
import { Line, type Place } from '../values/line';
import type { ConnectionClaim, HeldRead, OpenRead, SlotClaim } from './claims';
import { PatternSet } from './path-pattern';
import { type Claim, Pool } from './pool';
import { watchForLongWait } from './watch-for-long-wait';

/**
 * The rules of who goes first. A read is "behind" once its page has gone or is going, "doomed" if
 * the running navigation would abort it, and else "wanted". Whether one can be cut at all, and how
 * often and for how long, is its own business: see `Transfer`.
 *
 * Requests only join and leave the lists below. Every decision is made in `review`, a microtask
 * later, when all the reads that a page starts together are known.
 */
@Injectable({ providedIn: 'root' })
export class Scheduler {
  /** The connections, by origin. */
  readonly origins = new Map<string, Pool<ConnectionClaim>>();
  readonly held = new Set<HeldRead>();
  /** The reads whose answers are kept from their subscribers. */
  readonly heldAnswers = new Set<OpenRead>();
  /** Oldest first. */
  readonly reads = new Line<OpenRead>();

  #leaving: Leaving = new Map();
  /** Those whose request or answer we have held back. */
  readonly #delayed = new Set<Caller>();
  /** Those who are behind, but wanted again for the sake of order. */
  #awaited = new Set<Caller>();
  /** False while no page change has left anything to decide, so that requests cost nothing. */
  #isYielding = false;
  #isDue = false;

  followPages(leaving: Leaving): void {
    this.#leaving = leaving;
    this.#isYielding = true;
    this.reviewSoon();
  }

  addRead(read: OpenRead): Place<OpenRead> {
    // A retry is behind from its start.
    this.#isYielding ||= this.#standingOf(read) !== 'wanted';
    this.reviewSoon();
    return this.reads.add(read);
  }

  noteDelay({ waiters }: Claim): void {
    for (const caller of waiters.callers) {
      this.#delayed.add(caller);
      caller.onEnd(() => this.#delayed.delete(caller));
    }
  }

  protected get hasWork(): boolean {
    return this.#isYielding;
  }

  reviewSoon(): void {
    if (this.#isDue || !this.hasWork) return;
    this.#isDue = true;
    void Promise.resolve().then(() => this.review());
  }

  /** While no request is held back or short of room, no rule applies, however many are open. */
  protected get isContested(): boolean {
    return this.#isHoldingBack || [...this.origins.values()].some((pool) => pool.free < 0);
  }

  get #isHoldingBack(): boolean {
    return this.held.size + this.heldAnswers.size + this.#delayed.size > 0;
  }

  protected review(): void {
    this.#isDue = false;
    if (!this.#isYielding) return;
    this.#awaited = new Set();
    if (this.isContested) {
      this.#isYielding =
        this.#leaving.size > 0 ||
        this.#isHoldingBack ||
        this.reads.list().some((read) => this.#standingOf(read) !== 'wanted');
      this.#findAwaited();
      this.#deliverAnswers();
      this.sendWanted();
      this.origins.forEach((pool) => this.#clearTheWay(pool));
      this.#sendBehind();
    }
    if (typeof ngDevMode === 'undefined' || ngDevMode) {
      this.origins.forEach((pool) => watchForLongWait(this, pool, (claim) => this.isWanted(claim)));
    }
  }

  /** 1. A read that is behind is wanted again while a later, wanted read is like it. */
  #findAwaited(): void {
    const wanted = new PatternSet();
    for (const read of this.reads.list().reverse()) {
      const { pattern } = read;
      if (!pattern) continue;
      if (this.#standingOf(read) === 'behind' && wanted.hasLike(pattern)) {
        for (const caller of read.waiters.callers) this.#awaited.add(caller);
      }
      if (this.isWanted(read)) wanted.add(pattern);
    }
  }

  /**
   * 2. An answer waits for an older read like it that we have delayed. It also waits for one that
   * is behind, while any read is held: without us it would still be queueing after those.
   */
  #readsThatMustWait(): Set<OpenRead> {
    const mustWait = new Set<OpenRead>();
    const aheadOfWanted = new PatternSet();
    const aheadOfOthers = new PatternSet();
    for (const read of this.reads.list()) {
      const { pattern } = read;
      if (!pattern) continue;
      const standing = this.#standingOf(read);
      const ahead = standing === 'wanted' ? aheadOfWanted : aheadOfOthers;
      if (ahead.hasLike(pattern)) mustWait.add(read);

      const isDelayed = hasCallerIn(read, this.#delayed);
      if (isDelayed) aheadOfOthers.add(pattern);
      // The navigation may be waiting for a wanted answer, and only then aborts a doomed read.
      if (standing === 'doomed') continue;
      if (isDelayed || (standing === 'behind' && this.held.size)) aheadOfWanted.add(pattern);
    }
    return mustWait;
  }

  mustWait(read: OpenRead): boolean {
    return this.#isHoldingBack && this.#readsThatMustWait().has(read);
  }

  #deliverAnswers(): void {
    if (!this.heldAnswers.size) return;
    const mustWait = this.#readsThatMustWait();
    for (const read of this.heldAnswers) if (!mustWait.has(read)) read.deliver?.();
  }

  /** 3. A held read that is wanted again goes at once. */
  protected sendWanted(): void {
    for (const read of this.#heldOldestFirst()) if (this.isWanted(read)) this.send(read);
  }

  /** 4. Reads are cut, newest first, until every wanted request and chunk has a connection. */
  #clearTheWay(pool: Pool<ConnectionClaim>): void {
    const line = pool.upToLastWanted((claim) => this.isWanted(claim));
    const tooMany = line.length + pool.reserved - pool.capacity;
    if (tooMany > 0) cutNewest(this.yielders(line, pool), tooMany);
  }

  /**
   * Who may be cut: a read that is not wanted and still waits for a connection. On the wire, only
   * one that is doomed, unless the app has asked for `resend`.
   */
  protected yielders(line: ConnectionClaim[], pool: Pool<ConnectionClaim>): ConnectionClaim[] {
    const ahead = new Set<unknown>();
    return line.filter((claim, index) => {
      // GETs of one URL may take a single connection between them, so they count once.
      const key = claim.cacheKey ?? claim;
      const isWaiting = (ahead.has(key) ? index : ahead.size) >= pool.capacity;
      ahead.add(key);
      return (
        !this.isWanted(claim) &&
        (isWaiting || claim.resends || this.#standingOf(claim) === 'doomed') &&
        claim.mayBeCut
      );
    });
  }

  /**
   * 5. Held reads go again, oldest first, when nothing is open or a connection stays free for the
   * next wanted request. With `resend` two stay free, as a shortage then costs work on the wire.
   * None does while an answer waits, since it may be waiting for these very reads.
   */
  #sendBehind(): void {
    for (const read of this.#heldOldestFirst()) {
      const { pool, resends } = read;
      const spare = this.heldAnswers.size ? 0 : resends ? 2 : 1;
      // A doomed read would be sent a second time only to be aborted.
      const isWorthIt = resends || this.#standingOf(read) !== 'doomed';
      if (isWorthIt && (pool.free > spare || pool.free === pool.capacity)) this.send(read);
    }
  }

  protected send(read: HeldRead): void {
    read.sendAgain();
  }

  /** By its own standing, or by rule 1. */
  protected isWanted(claim: Claim): boolean {
    return this.#standingOf(claim) === 'wanted' || hasCallerIn(claim, this.#awaited);
  }

  /** A shared request is wanted if any of its callers wants it, or if it is kept for the next page. */
  #standingOf({ waiters }: Claim): Standing {
    let standing: Standing | undefined;
    for (const caller of waiters.callers) {
      const own = caller.standing(this.#leaving);
      if (own === 'wanted') return own;
      if (standing !== 'behind') standing = own;
    }
    return standing ?? 'wanted';
  }

  #heldOldestFirst(): HeldRead[] {
    return [...this.held].sort((a, b) => a.number - b.number);
  }
}

/** The scheduler of an app with `withRequestLimit`, whose slots are one more pool. */
export class LimitScheduler extends Scheduler {
  readonly slots = new Pool<SlotClaim>();
  /** The requests that wait for a slot, by priority. */
  readonly queues = { normal: new Line<SlotClaim>(), low: new Line<SlotClaim>() };

  constructor(limit: number) {
    super();
    this.slots.capacity = limit;
  }

  get firstQueued(): SlotClaim | undefined {
    return this.queues.normal.first ?? this.queues.low.first;
  }

  protected override get hasWork(): boolean {
    return super.hasWork || !!this.firstQueued;
  }

  protected override get isContested(): boolean {
    return super.isContested || !!this.firstQueued;
  }

  /** 6. A read that had a slot needs one to go again. */
  protected override send(read: HeldRead): void {
    if (!read.slot || this.#findSlotFor(read)) read.sendAgain();
  }

  /** 7. In the queue, a wanted request passes all that are not. */
  protected override sendWanted(): void {
    super.sendWanted();
    const passed: SlotClaim[] = [];
    for (const claim of [...this.queues.normal.list(), ...this.queues.low.list()]) {
      if (!this.isWanted(claim)) passed.push(claim);
      else if (this.#findSlotFor(claim)) {
        for (const other of passed.splice(0)) this.noteDelay(other);
        claim.admit();
      } else break;
    }
  }

  /** 8. The slots that are still free go to the first in the queue. */
  protected override review(): void {
    super.review();
    while (this.slots.free > 0 && this.firstQueued) this.firstQueued.admit();
  }

  /** A wanted request takes the slot of a read that may be cut. */
  #findSlotFor(claim: Claim): boolean {
    const needed = 1 - this.slots.free;
    if (needed > 0 && this.isWanted(claim)) {
      const holders = [...this.origins.values()]
        .flatMap((pool) => this.yielders(pool.members.list(), pool))
        .filter(({ slot }) => slot);
      if (holders.length >= needed) cutNewest(holders, needed);
    }
    return this.slots.free > 0;
  }
}

function hasCallerIn({ waiters }: Claim, callers: ReadonlySet<Caller>): boolean {
  for (const caller of waiters.callers) if (callers.has(caller)) return true;
  return false;
}

function cutNewest(claims: ConnectionClaim[], count: number): void {
  for (const claim of claims.slice(-count).reverse()) claim.cut?.();
}
