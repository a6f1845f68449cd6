import { HttpClient } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import {
  catchError,
  concatMap,
  EMPTY,
  exhaustMap,
  firstValueFrom,
  type Observable,
  shareReplay,
  Subject,
  switchMap,
} from 'rxjs';
import { IDS } from './caller';
import { Dice } from './dice';
import { type Answer, Referee } from './referee';

/** The library's calls share and cache their reads, and would not hear of these writes. */
const SHELF = 'bare';
const ignore = (): void => undefined;

/** A service in the usual style: it returns observables, and nobody unsubscribes on leaving. */
@Injectable({ providedIn: 'root' })
export class PlainCaller {
  readonly #http = inject(HttpClient);
  readonly #dice = inject(Dice);
  readonly #referee = inject(Referee);
  readonly #polls = new Subject<void>();
  readonly #searches = new Subject<void>();

  constructor() {
    const load = () => this.#request('GET').pipe(catchError(() => EMPTY));
    this.#polls.pipe(exhaustMap(load)).subscribe();
    this.#searches.pipe(switchMap(load)).subscribe();
  }

  act(): void {
    const roll = this.#dice.below(10);
    const read = this.#request('GET');
    if (roll < 4) read.subscribe({ error: ignore });
    else if (roll < 5) firstValueFrom(read).catch(ignore);
    else if (roll < 6) this.#polls.next();
    else if (roll < 7) this.#searches.next();
    else if (roll < 8) this.#askTwice(read.pipe(shareReplay(1)));
    else read.pipe(concatMap(() => this.#request('POST'))).subscribe({ error: ignore });
  }

  #askTwice(memo: Observable<Answer>): void {
    memo.subscribe({ error: ignore });
    firstValueFrom(memo).catch(ignore);
  }

  #request(method: 'GET' | 'POST'): Observable<Answer> {
    const id = this.#dice.below(IDS);
    const isWrite = method === 'POST';
    return this.#referee.followPlain({ shelf: SHELF, id }, isWrite, (plain) =>
      this.#http.request<Answer>(method, `/api/${SHELF}/${id}`, {
        params: { plain, ...(isWrite && { write: plain }) },
      }),
    );
  }
}
