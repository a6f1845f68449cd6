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

const WORK_PER_NAVIGATION = 2;
const NAVIGATIONS_PER_SCROLL = 40;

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
  readonly #workCallers = inject(Callers).working.add(inject(RootService).workCaller);
  readonly #plain = inject(PlainCaller);
  #navigations = 0;

  /** Goes on until the totals since the app's start are reached, and ends on an empty page. */
  async wander(navigations: number, calls: number): Promise<void> {
    while (this.#navigations < navigations) {
      if (this.#navigations % NAVIGATIONS_PER_SCROLL === 0) await this.#scrollPastPanel();
      const landed = this.#navigate();
      if (!this.#dice.oneIn(6)) await landed;
      this.#changeMind();

      for (let i = 0; i < WORK_PER_NAVIGATION; i++) this.#dice.pick([...this.#workCallers]).act();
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
    // This also waits for the jobs' cancels, which outlive their handles.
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
    if (dice.oneIn(3)) this.#choices.seesPanel.update((sees) => !sees);
    if (dice.oneIn(12)) this.#stop();
    if (dice.oneIn(50)) this.#service.cache.clear();
    if (dice.oneIn(100)) this.#service.abortAll(byHand());
    if (dice.oneIn(100)) this.#service.root.abort(byHand());
  }

  /** Most panels are gone before the browser has told whether they are in view. This one stays. */
  async #scrollPastPanel(): Promise<void> {
    const { id, showsPanel, seesPanel } = this.#choices;
    await this.#router.navigateByUrl('/');
    showsPanel.set(true);
    seesPanel.set(true);
    await Promise.all([
      this.#router.navigateByUrl('/list'),
      this.#referee.untilCounted('panel, came into view'),
    ]);
    seesPanel.set(false);
    await this.#referee.untilCounted('panel, left the view');
    id.set((id() + 1) % IDS);
    seesPanel.set(true);
    await this.#referee.untilCounted('panel, loaded in view');
  }

  /** Presses a board's Cancel button, while there is something for it to spare. */
  #stop(): void {
    const caller = this.#dice.pick([...this.#callers]);
    caller.write();
    caller.read({ scope: 'app' });
    this.#referee.followStop(() => this.#service.abortReads());
  }
}
