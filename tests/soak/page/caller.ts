import { inject, Injectable } from '@angular/core';
import {
  createMagicAborter,
  type MagicAborter,
  type RequestHandle,
  type RequestOptions,
} from 'ngx-request-aborter';
import { from } from 'rxjs';
import { Census } from './census';
import { Dice } from './dice';
import { type Answer, byHand, Referee } from './referee';
import { injectRequester, injectShelf, type Shelf, SHELVES } from './shelves';

/** Few enough for calls to meet in the caches and in flight. */
export const IDS = 6;
const READS = ['get', 'get', 'get', 'inTurn', 'hasty', 'patient', 'urgent'] as const;

type Api = ReturnType<typeof injectShelf>;
type Ownership = Pick<RequestOptions, 'scope' | 'signal'>;
const always = (): boolean => true;

/** Who can make calls now. */
@Injectable({ providedIn: 'root' })
export class Callers {
  readonly present = new Set<Caller>();
  /** Those who run tasks and jobs. */
  readonly working = new Set<{ act(): void }>();
  /** Never fires, so a listener that is left on it stays for good. */
  readonly everlasting = new AbortController().signal;
}

/** Makes calls of every kind for the component or service in whose context it is created. */
export class Caller {
  readonly #dice = inject(Dice);
  readonly #referee = inject(Referee);
  readonly #census = inject(Census);
  readonly #everlasting = inject(Callers).everlasting;
  readonly #requester = injectRequester();
  readonly #apis = Object.fromEntries(SHELVES.map((shelf) => [shelf, injectShelf(shelf)]));
  readonly #lastInLane = new Map<string, symbol>();
  readonly #watchVisit: () => () => boolean;
  readonly #scope?: MagicAborter;

  /**
   * @param watchVisit - Returns a check of whether the visit that is on now still lasts.
   * @param scope - The component's, if this is one.
   */
  constructor(watchVisit: () => () => boolean, scope?: MagicAborter) {
    this.#watchVisit = watchVisit;
    this.#scope = scope;
    if (!scope) return;
    this.#census.watch('scope', scope);
    for (const api of [this.#requester, ...Object.values(this.#apis)]) {
      this.#census.watch('resource', api);
    }
  }

  /** Makes one call, and now and then aborts by hand. */
  act(): void {
    const roll = this.#dice.below(100);
    if (roll < 40) this.read();
    else if (roll < 52) this.#readLatest();
    else if (roll < 62) this.write();
    else if (roll < 67) this.read({ scope: 'app' });
    else if (roll < 73) this.read({ signal: this.#everlasting });
    else if (roll < 78) this.#execute();
    else if (roll < 82) this.#subscribe();
    else if (roll < 86) this.#readInOwnAborter();
    else if (roll < 88) this.read(this.#scope && { scope: 'component' });
    else this.#callAndAbort();
  }

  read(options?: Ownership, id = this.#dice.below(IDS)): RequestHandle<Answer> {
    const shelf = this.#dice.pick(SHELVES);
    const api = this.#viewOf(shelf, options);
    const action = this.#dice.pick(READS);
    const { scope, signal } = options ?? {};
    const visitLasts = typeof scope === 'string' ? always : this.#watchVisit();
    const isWanted = () => visitLasts() && !signal?.aborted;
    return this.#referee.follow({ shelf, id, isWanted, lasting: scope === 'app' }, () =>
      api[action]({ id }),
    );
  }

  write(options?: Ownership): RequestHandle<Answer> {
    const shelf = this.#dice.pick(SHELVES);
    const api = this.#viewOf(shelf, options);
    const action = this.#dice.pick(['save', 'update', 'patch', 'saveInTurn', 'remove'] as const);
    const params = { id: this.#dice.below(IDS), write: this.#referee.calls + 1 };
    const isWanted = () => !options?.signal?.aborted;
    return this.#referee.follow({ shelf, ...params, isWanted, lasting: true }, () =>
      action === 'remove'
        ? (api.remove(params) as RequestHandle<Answer>)
        : api[action](params, { shelf }),
    );
  }

  #viewOf(shelf: Shelf, options?: Ownership & { lane?: string }): Api {
    const api = this.#apis[shelf] as Api;
    return options ? this.#census.watch('view', api.with(options) as Api) : api;
  }

  #readLatest(): void {
    const shelf = this.#dice.pick(['plain', 'cached'] as const);
    const lane = this.#dice.pick(['', 'side']);
    const api = this.#viewOf(shelf, lane ? { lane } : undefined);
    const id = this.#dice.below(IDS);
    const turn = Symbol();
    const visitLasts = this.#watchVisit();
    this.#lastInLane.set(shelf + lane, turn);
    // A service's calls change owner with the page, and replace only their owner's.
    const isLatest = () => !this.#scope || this.#lastInLane.get(shelf + lane) === turn;
    this.#referee.follow({ shelf, id, isWanted: () => visitLasts() && isLatest() }, () =>
      api.latest({ id }),
    );
  }

  #execute(): void {
    const id = this.#dice.below(IDS);
    this.#referee.follow({ shelf: 'plain', id, isWanted: this.#watchVisit() }, () =>
      this.#requester.execute({ id }),
    );
  }

  #subscribe(): void {
    const subscription = from(this.read()).subscribe({ error: () => undefined });
    if (this.#dice.oneIn(2)) subscription.unsubscribe();
  }

  #readInOwnAborter(): void {
    const parent = this.#scope;
    if (!parent) return void this.read();
    const scope = this.#census.watch('scope', createMagicAborter());
    parent.addChildAborter(scope);
    this.read({ scope });
  }

  /** Aborts at once, or a moment later, when the request may be on the wire. */
  #callAndAbort(): void {
    const controller = new AbortController();
    const options = { signal: controller.signal };
    const handle = this.#dice.oneIn(4) ? this.write(options) : this.read(options);
    const api = this.#viewOf(this.#dice.pick(SHELVES));
    const abort = this.#dice.pick([
      () => handle.abort(byHand()),
      () => handle.abort(byHand()),
      () => controller.abort(byHand()),
      () => controller.abort(byHand()),
      () => api.get.abort(byHand()),
      () => api.abortAll(byHand()),
      () => this.#scope?.abort(byHand()),
    ]);
    if (this.#dice.oneIn(3)) abort();
    else setTimeout(abort, this.#dice.below(10));
  }
}
