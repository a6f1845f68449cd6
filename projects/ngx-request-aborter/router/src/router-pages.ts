import { inject, untracked } from '@angular/core';
import {
  ActivatedRoute,
  type Event,
  NavigationCancel,
  NavigationCancellationCode,
  NavigationError,
  NavigationSkipped,
  NavigationStart,
  Router,
  type RouterState,
} from '@angular/router';
import { AbortError, type ɵPages, ɵRUNTIME, ɵScope } from 'ngx-request-aborter';
import { HandOver } from './hand-over';
import type { RouteAbortOptions } from './route-abort-options';
import { Visits } from './visits';

/** Follows the router: ends the visits that a navigation ends, and finds its calls a page. */
export class RouterPages implements ɵPages {
  readonly #runtime = inject(ɵRUNTIME);
  readonly #router = inject(Router);
  readonly #handOver = new HandOver();
  readonly #visits: Visits;
  /** A failed activation brings the old state back, but not its pages: follow each only once. */
  readonly #followed = new WeakSet<RouterState>();
  navigating = false;

  /** The `'navigation'` calls of the running navigation. */
  readonly #strict = this.#waitingRoom();
  /** Its `'page'` calls. They stay here through redirects. */
  readonly #landing = this.#waitingRoom();
  /** The `'page'` calls of navigations that were replaced. The next guard may await them. */
  readonly #abandoned = this.#waitingRoom();

  constructor(
    options: RouteAbortOptions,
    readonly fallback: 'page' | 'app' = 'page',
  ) {
    this.#visits = new Visits(options, () => this.sync());
    this.sync();
    this.#router.events.subscribe((event) => this.#hear(event));
  }

  /** The state is the new one before any component is destroyed, told or created. */
  sync(): void {
    const state = this.#router.routerState;
    if (this.#followed.has(state)) return;
    this.#followed.add(state);
    this.navigating = false;
    untracked(() => {
      const ended = this.#visits.follow(state);
      const reason = new AbortError('The page was left', 'navigation');
      const arrivals = this.#callsOf(this.#strict, this.#landing);
      this.#handOver.during(() =>
        [...ended, this.#abandoned].forEach((scope) => scope.leave(reason)),
      );
      this.#visits.renew();
      // Only now, as they may land on a route whose earlier visit just ended.
      this.#giveToPage([...this.#callsOf(this.#abandoned), ...arrivals]);
    });
  }

  ownerOf(scope: 'page' | 'navigation'): ɵScope {
    if (!this.navigating) return this.#visits.page;
    return scope === 'page' ? this.#landing : this.#strict;
  }

  injectRouteScope(): ɵScope {
    this.sync();
    return this.#visits.scopeOf(inject(ActivatedRoute, { optional: true }));
  }

  handOver(release: () => void): boolean {
    return this.#handOver.offer(release);
  }

  #hear(event: Event): void {
    this.sync();
    if (event instanceof NavigationStart) this.navigating = true;
    const code = event instanceof NavigationCancel ? event.code : undefined;
    const isOver =
      event instanceof NavigationCancel ||
      event instanceof NavigationError ||
      event instanceof NavigationSkipped;
    if (!isOver) return;

    this.#strict.leave(new AbortError('The navigation was cancelled', 'navigation'));
    if (code === NavigationCancellationCode.SupersededByNewNavigation) {
      this.#callsOf(this.#landing).forEach((call) => call.moveTo(this.#abandoned));
    } else if (code !== NavigationCancellationCode.Redirect) {
      this.navigating = false;
      this.#giveToPage(this.#callsOf(this.#strict, this.#landing, this.#abandoned));
    }
  }

  #callsOf(...owners: unknown[]) {
    return [...this.#runtime.calls.calls].filter((call) => owners.includes(call.owner));
  }

  #giveToPage(calls: { moveTo(owner: ɵScope): void }[]): void {
    for (const call of calls) call.moveTo(this.#visits.page);
  }

  #waitingRoom(): ɵScope {
    const scope = new ɵScope(this.#runtime, 'navigation', 'navigation');
    this.#runtime.root.addChildAborter(scope);
    return scope;
  }
}
