import { inject, linkedSignal, type Signal, untracked, type WritableSignal } from '@angular/core';
import { BrowserState } from './browser-state';
import { guardedOption } from './guarded-option';
import { type LoadEvent, type LoadState, nextState, type When } from './load-state';
import { ResourceRoute } from './resource-route';

/** What keeps a load from starting, in words for the inspector. */
export type Hold = 'not active' | 'route left' | 'tab hidden' | 'a write';

/** Which load a resource owes, and whether it may start. All that reads it is reactive. */
export class LoadSchedule {
  readonly route = new ResourceRoute();

  readonly #browser = inject(BrowserState);
  readonly #state: WritableSignal<LoadState>;
  readonly #isActive: () => unknown;
  readonly #isWriting: () => unknown;
  #waitedFor?: Hold;

  /** @param epoch - When it changes, nothing is owed any more. */
  constructor(
    epoch: Signal<object>,
    active: (() => boolean) | undefined,
    isWriting: () => unknown,
  ) {
    this.#state = linkedSignal<object, LoadState>({ source: epoch, computation: () => ({}) });
    this.#isActive = active ? guardedOption(active) : () => true;
    this.#isWriting = isWriting;
  }

  get state(): LoadState {
    return this.#state();
  }

  dispatch(event: LoadEvent): void {
    untracked(() => this.#state.set(nextState(this.#state(), event)));
  }

  /** Every reason to put a load off is here. The less urgent the load, the more of them count. */
  holdOn(when: When): Hold | undefined {
    if (!this.#isActive()) return 'not active';
    if (when === 'now') return undefined;
    if (this.route.isPaused()) return 'route left';
    if (when === 'onRoute') return undefined;
    if (this.#browser.isHidden()) return 'tab hidden';
    return this.#isWriting() ? 'a write' : undefined;
  }

  /** As `holdOn`, for a load that would start now. If it may not, the reason is noted. */
  mayStart(when: When): boolean {
    const hold = this.holdOn(when);
    if (hold) this.#waitedFor = hold;
    return !hold;
  }

  /** What last held back the load that now begins, or is called off. It steers nothing. */
  takeWaitedFor(): Hold | undefined {
    const hold = this.#waitedFor;
    this.#waitedFor = undefined;
    return hold;
  }

  /** Whether a load is owed, and waits for nothing but the running load or a write. */
  isDue(): boolean {
    const { owed } = this.state;
    return !!owed && (this.holdOn(owed.when) ?? 'a write') === 'a write';
  }
}
