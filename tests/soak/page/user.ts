import { HttpErrorResponse } from '@angular/common/http';
import { ApplicationRef, inject, Injectable } from '@angular/core';
import { Router } from '@angular/router';
import { isAbortError, isTimeoutError, RequestAborterService } from 'ngx-request-aborter';
import { Callers, IDS } from './caller';
import { Choices } from './components';
import { Dice } from './dice';
import { PlainCaller } from './plain-caller';
import { byHand, Referee } from './referee';
import { RootService, URLS } from './routes';

/** Calls that may be open when the user moves on. It keeps the backlog bounded. */
const MOST_LEFT_OPEN = 24;

/** Moves through the app, often without waiting for it. */
@Injectable({ providedIn: 'root' })
export class User {
  readonly #app = inject(ApplicationRef);
  readonly #router = inject(Router);
  readonly #service = inject(RequestAborterService);
  readonly #dice = inject(Dice);
  readonly #referee = inject(Referee);
  readonly #choices = inject(Choices);
  readonly #callers = inject(Callers).present.add(inject(RootService).caller);
  readonly #plain = inject(PlainCaller);
  #navigations = 0;

  /** Goes on until the totals since the app's start are reached, and ends on an empty page. */
  async wander(navigations: number, calls: number): Promise<void> {
    while (this.#navigations < navigations) {
      const landed = this.#navigate();
      if (!this.#dice.oneIn(6)) await landed;
      this.#changeMind();

      const due = (calls - this.#referee.calls) / (navigations - this.#navigations + 1);
      const callers = [...this.#callers];
      for (let i = 0; i < due; i++) {
        (this.#dice.oneIn(4) ? this.#plain : this.#dice.pick(callers)).act();
      }
      await this.#referee.untilOpenCallsAtMost(1 + this.#dice.below(MOST_LEFT_OPEN));
    }
    // Twice, since the router itself keeps the state before the current one.
    await this.#router.navigateByUrl('/?leaving');
    await this.#router.navigateByUrl('/');
    await this.#referee.untilOpenCallsAtMost(0);
    await this.#app.whenStable();
  }

  async #navigate(): Promise<void> {
    this.#navigations++;
    let url;
    // The router would skip a navigation to where it is.
    do url = this.#dice.pick(URLS).replace('#', String(this.#dice.below(2)));
    while (url === this.#router.url);
    try {
      await this.#router.navigateByUrl(url);
    } catch (error) {
      const isResolvers = error instanceof HttpErrorResponse || isTimeoutError(error);
      if (!isResolvers && !isAbortError(error)) throw error;
    }
  }

  #changeMind(): void {
    const dice = this.#dice;
    if (dice.oneIn(3)) this.#choices.id.set(dice.below(IDS));
    if (dice.oneIn(4)) this.#choices.showsPanel.update((shows) => !shows);
    if (dice.oneIn(50)) this.#service.cache.clear();
    if (dice.oneIn(100)) this.#service.abortAll(byHand());
    if (dice.oneIn(100)) this.#service.root.abort(byHand());
  }
}
