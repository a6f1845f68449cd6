import { type HttpInterceptorFn, type HttpRequest } from '@angular/common/http';
import { defer, finalize } from 'rxjs';
import type { FakeNetwork } from '../fake-network';
import { type Origin, PageModel } from './page-model';

export const CONNECTIONS = 6;

/** One subscription to one request. */
interface Followed {
  readonly name: string;
  readonly origin: Origin;
  /** Writes and kept reads are wanted wherever they were made. */
  readonly isAlwaysWanted: boolean;
  readonly mayBeCut: boolean;
  sends: number;
  cuts: number;
  firstCutAt?: number;
  wasBehind?: boolean;
}

export function demand(holds: unknown, law: string, name = ''): void {
  if (!holds) throw new Error(`${law}: ${name}`);
}

/** Stands before the interceptor and behind it, and holds what it sees to the laws of yielding. */
export class Referee {
  readonly pages = new PageModel();
  readonly live = new Map<string, Followed>();
  readonly #closed: { id: string; open: number }[] = [];
  #lastId = 0;

  constructor(readonly tally: Record<string, number>) {}

  readonly interceptor: HttpInterceptorFn = (request, next) =>
    defer(() => {
      const [id, name] = [`${++this.#lastId}`, request.url];
      const isAlwaysWanted = request.method !== 'GET' || name.includes('kept');
      const mayBeCut = !isAlwaysWanted && !/blob|progress/.test(name);
      const origin = this.pages.originOfNew();
      this.live.set(id, { name, origin, isAlwaysWanted, mayBeCut, sends: 0, cuts: 0 });
      return next(request.clone({ setHeaders: { Id: id } })).pipe(
        finalize(() => this.live.delete(id)),
      );
    });

  watch(network: FakeNetwork): void {
    const handle = network.handle.bind(network);
    network.handle = (request) => {
      const id = idOf(request);
      const followed = this.live.get(id);
      if (followed) followed.sends++;
      return handle(request).pipe(
        finalize(() => this.#closed.push({ id, open: network.exchanges.size + 1 })),
      );
    };
  }

  /** @param hasOnlyAsked - Whether nothing but new requests happened since the last check. */
  check(network: FakeNetwork, hasOnlyAsked: boolean): void {
    const queue = [...network.exchanges].map(({ request }) => idOf(request));
    for (const { id, open } of this.#closed.splice(0)) {
      const cut = this.live.get(id);
      if (!cut) continue;
      const { name, mayBeCut, wasBehind } = cut;
      const isBehind = wasBehind || this.#isBehind(cut) || this.pages.hasSetOff;
      cut.firstCutAt ??= Date.now();
      demand(mayBeCut, 'Writes, downloads and kept reads are never cut', name);
      demand(isBehind, 'A wanted read is never cut', name);
      demand(++cut.cuts <= 3, 'No read is cut more than three times', name);
      demand(open >= CONNECTIONS, 'With room nothing is cut', name);
      demand(!hasOnlyAsked || queue.length >= CONNECTIONS, 'No more are cut than needed', name);
      this.#count(`cut ${cut.cuts}`);
      if (this.pages.running) this.#count('cut for a running navigation');
    }

    for (const [id, followed] of this.live) {
      const { name, sends, cuts } = followed;
      const isBehind = this.#isBehind(followed);
      demand(sends <= cuts + 1, 'Only a read that was cut is sent twice', name);
      if (cuts && followed.wasBehind && !isBehind) this.#count('wanted again');
      followed.wasBehind = isBehind;
      if (queue.includes(id)) continue;
      demand(isBehind, 'A wanted read is never held', name);
      demand(!isOverdue(followed), 'No read is held beyond 10 s', name);
      demand(queue.length >= CONNECTIONS - 2, 'A read is sent again when there is room', name);
    }

    // What is not followed is a chunk.
    const all = queue.map((id) => this.live.get(id));
    const last = all.findLastIndex((each) => !each || !this.#isBehind(each));
    const inTheWay = all.slice(0, last).find((each) => each && this.#couldYield(each));
    const law = 'A wanted request never waits for a read that could yield';
    demand(last < CONNECTIONS || !inTheWay, law, inTheWay?.name);
    if (all.some((each) => each && isOverdue(each))) this.#count('open after 10 s');
    this.pages.hasSetOff = false;
  }

  #isBehind({ isAlwaysWanted, origin }: Followed): boolean {
    return !isAlwaysWanted && this.pages.isBehind(origin);
  }

  #couldYield(read: Followed): boolean {
    return read.mayBeCut && read.cuts < 3 && !isOverdue(read) && this.#isBehind(read);
  }

  #count(what: string): void {
    this.tally[what] = (this.tally[what] ?? 0) + 1;
  }
}

const idOf = ({ headers }: HttpRequest<unknown>) => headers.get('Id') ?? '';
const isOverdue = ({ firstCutAt = Infinity }: Followed) => Date.now() - firstCutAt >= 10_000;
