import { type HttpInterceptorFn, type HttpRequest, HttpResponse } from '@angular/common/http';
import { defer, finalize, type Observable, tap } from 'rxjs';
import type { FakeNetwork } from '../fake-network';
import { type Origin, PageModel } from './page-model';
import { areAlike } from './script';

export const CONNECTIONS = 6;

/** One subscription to one request. */
export interface Followed {
  readonly name: string;
  readonly origin: Origin;
  readonly isRead: boolean;
  /** Writes and kept reads are wanted wherever they were made. */
  readonly isAlwaysWanted: boolean;
  readonly mayBeCut: boolean;
  sends: number;
  cuts: number;
  firstCutAt?: number;
  /** When the backend answered. */
  answeredAt?: number;
  /** When the app got that answer, and as which one. */
  delivery?: { at: number; turn: number };
  /** It was cut, or its answer was kept from it. */
  wasDelayed?: boolean;
  wasBehind?: boolean;
}

export function demand(holds: unknown, law: string, name = ''): void {
  if (!holds) throw new Error(`${law}: ${name}`);
}

/** Stands before the interceptor and behind it, and holds what it sees to the laws of yielding. */
export class Referee {
  readonly pages = new PageModel();
  /** Oldest first. */
  readonly all: Followed[] = [];
  readonly live = new Map<string, Followed>();
  readonly #closed: { id: string; open: number; place: number }[] = [];
  #turns = 0;
  #checkedTurns = 0;
  /** As of the last check, since a cut that follows a delivery did not cause it. */
  #wasDelayed = new Set<Followed>();

  constructor(
    readonly tally: Record<string, number>,
    readonly resends?: boolean,
  ) {}

  readonly interceptor: HttpInterceptorFn = (request, next) =>
    defer(() => {
      const [id, name, isRead] = [`${this.all.length}`, request.url, request.method === 'GET'];
      const isAlwaysWanted = !isRead || name.includes('kept');
      const mayBeCut = !isAlwaysWanted && !/blob|progress/.test(name);
      const origin = this.pages.originOfNew();
      const followed: Followed = {
        name,
        origin,
        isRead,
        isAlwaysWanted,
        mayBeCut,
        sends: 0,
        cuts: 0,
      };
      this.all.push(followed);
      this.live.set(id, followed);
      return next(request.clone({ setHeaders: { Id: id } })).pipe(
        onAnswer(() => (followed.delivery = { at: Date.now(), turn: ++this.#turns })),
        finalize(() => this.live.delete(id)),
      );
    });

  watch(network: FakeNetwork): void {
    const handle = network.handle.bind(network);
    const queue: object[] = [];
    network.handle = (request) => {
      const id = idOf(request);
      const followed = this.live.get(id);
      const leave = () => {
        const place = queue.indexOf(request);
        if (place >= 0) queue.splice(place, 1);
        return place;
      };
      if (followed) followed.sends++;
      queue.push(request);
      return handle(request).pipe(
        onAnswer(() => {
          leave();
          if (followed) followed.answeredAt = Date.now();
        }),
        finalize(() => {
          const [open, place] = [queue.length, leave()];
          if (place >= 0) this.#closed.push({ id, open, place });
        }),
      );
    };
  }

  /** @param hasOnlyAsked - Whether nothing but new requests happened since the last check. */
  check(network: FakeNetwork, hasOnlyAsked: boolean): void {
    const queue = [...network.exchanges].map(({ request }) => idOf(request));
    this.#checkCuts(queue, hasOnlyAsked);
    this.#checkOrder();
    for (const [id, followed] of this.live) {
      const { name, sends, cuts } = followed;
      const isBehind = this.#isBehind(followed);
      demand(sends <= cuts + 1, 'Only a read that was cut is sent twice', name);
      if (cuts && followed.wasBehind && !isBehind) this.#count('wanted again');
      followed.wasBehind = isBehind;
      if (followed.answeredAt) this.#checkHeldAnswer(followed);
      else if (!queue.includes(id)) {
        demand(isBehind, 'A wanted read is never held', name);
        demand(!isOverdue(followed.firstCutAt), 'No read is held beyond 10 s', name);
        const isFull = queue.length >= CONNECTIONS - (this.resends ? 2 : 1);
        demand(isFull, 'A read is sent again when there is room', name);
      }
    }

    // What is not followed is a chunk, which the library cannot place in the line.
    const all = queue.map((id) => this.live.get(id));
    const last = all.findLastIndex((each) => !each || !this.#isBehind(each));
    const inTheWay = all
      .slice(0, last)
      .filter((each) => !!each)
      .slice(this.resends ? 0 : CONNECTIONS)
      .find((each) => this.#couldYield(each));
    const law = 'A wanted request never waits for a read that could yield';
    demand(last < CONNECTIONS || !inTheWay, law, inTheWay?.name);
    if (all.some((each) => isOverdue(each?.firstCutAt))) this.#count('open after 10 s');
    this.pages.hasSetOff = false;
  }

  /** Each pair of reads that are alike, the older first. */
  alikePairs(): [Followed, Followed][] {
    const reads = this.all.filter(({ isRead }) => isRead);
    return reads.flatMap((newer, index) =>
      reads
        .slice(0, index)
        .filter((older) => areAlike(older.name, newer.name))
        .map((older): [Followed, Followed] => [older, newer]),
    );
  }

  #checkCuts(queue: string[], hasOnlyAsked: boolean): void {
    for (const { id, open, place } of this.#closed.splice(0)) {
      const cut = this.live.get(id);
      if (!cut) continue;
      const { name, mayBeCut, wasBehind } = cut;
      const isBehind = this.#isBehind(cut) || (!hasOnlyAsked && wasBehind) || this.pages.hasSetOff;
      cut.firstCutAt ??= Date.now();
      cut.wasDelayed = true;
      demand(mayBeCut, 'Writes, downloads and kept reads are never cut', name);
      demand(isBehind, 'A wanted read, or one like it, is never cut', name);
      demand(this.resends || place >= CONNECTIONS, 'By default nothing on the wire is cut', name);
      demand(++cut.cuts <= 3, 'No read is cut more than three times', name);
      demand(open >= CONNECTIONS, 'With room nothing is cut', name);
      demand(!hasOnlyAsked || queue.length >= CONNECTIONS, 'No more are cut than needed', name);
      this.#count(`cut ${cut.cuts}`);
      if (this.pages.running) this.#count('cut for a running navigation');
    }
  }

  #checkOrder(): void {
    for (const [older, newer] of this.#freshlyDelivered()) {
      const hasWaited = isOverdue(newer.answeredAt, newer.delivery!.at);
      const isFirst = older.delivery
        ? older.delivery.turn < newer.delivery!.turn
        : !this.#isLive(older);
      const law = 'A read that we delayed answers before a later one like it';
      demand(
        isFirst || hasWaited || !this.#wasDelayed.has(older),
        law,
        `${older.name}, ${newer.name}`,
      );
    }
    this.#checkedTurns = this.#turns;
    this.#wasDelayed = new Set(this.all.filter(({ wasDelayed }) => wasDelayed));
  }

  #freshlyDelivered(): [Followed, Followed][] {
    if (this.#turns === this.#checkedTurns) return [];
    return this.alikePairs().filter(
      ([, newer]) => (newer.delivery?.turn ?? 0) > this.#checkedTurns,
    );
  }

  #checkHeldAnswer(read: Followed): void {
    const live = [...this.live.values()];
    const hasCause = live
      .slice(0, live.indexOf(read))
      .some(
        (older) =>
          older.isRead &&
          areAlike(older.name, read.name) &&
          (older.wasDelayed || this.pages.isBehind(older.origin)),
      );
    demand(read.isRead && hasCause, 'An answer waits only for an old read like it', read.name);
    demand(!isOverdue(read.answeredAt), 'No answer is held beyond 10 s', read.name);
    read.wasDelayed = true;
    this.#wasDelayed.add(read);
    this.#count('answer held');
  }

  #isLive(followed: Followed): boolean {
    return [...this.live.values()].includes(followed);
  }

  #isBehind(read: Followed): boolean {
    if (read.isAlwaysWanted || !this.pages.isBehind(read.origin)) return false;
    const live = [...this.live.values()];
    return !live
      .slice(live.indexOf(read) + 1)
      .some((later) => later.isRead && areAlike(read.name, later.name) && !this.#isBehind(later));
  }

  #couldYield(read: Followed): boolean {
    return read.mayBeCut && read.cuts < 3 && !isOverdue(read.firstCutAt) && this.#isBehind(read);
  }

  #count(what: string): void {
    this.tally[what] = (this.tally[what] ?? 0) + 1;
  }
}

const idOf = ({ headers }: HttpRequest<unknown>) => headers.get('Id') ?? '';
export const isOverdue = (since = Infinity, now = Date.now()) => now - since >= 10_000;
const onAnswer =
  (listener: () => unknown) =>
  <T>(events: Observable<T>) =>
    events.pipe(
      tap({ next: (event) => event instanceof HttpResponse && listener(), error: listener }),
    );
