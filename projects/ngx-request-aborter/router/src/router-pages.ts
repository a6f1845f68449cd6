import { DestroyRef, inject, untracked } from '@angular/core';
import {
  ActivatedRoute,
  type Event,
  NavigationCancel,
  NavigationCancellationCode,
  NavigationError,
  NavigationSkipped,
  Router,
  type RouterState,
  ROUTES,
  RoutesRecognized,
} from '@angular/router';
import { AbortError } from 'ngx-request-aborter';
import { OwnerTree, type Pages, Scope } from 'ngx-request-aborter/private';
import { Subject } from 'rxjs';
import { Departures } from './departures';
import type { RouteAbortOptions } from './route-abort-options';
import { Visits } from './visits';

/** Follows the router: ends the visits that a navigation ends, and finds its calls a page. */
export class RouterPages implements Pages {
  readonly #tree = inject(OwnerTree);
  readonly #departures = new Departures();
  readonly visits: Visits;
  readonly headings: Subject<Pages['route']> = new Subject();
  /** A failed activation brings the old state back, but not its pages: follow each only once. */
  readonly #shown = new WeakSet<RouterState>();
  /** The states that have been given their navigation's calls. */
  readonly #landed = new WeakSet<RouterState>();
  router?: Router;
  /** Whether the tree is that of a state which the router has committed, but not yet shown. */
  #isAhead = false;
  #isFollowing = false;
  #navigationId = 0;
  navigating = false;
  isEndingVisits = false;

  /** The `'navigation'` calls of the running navigation. */
  readonly #strict = this.#waitingRoom();
  /** Its `'page'` calls. They stay here through redirects. */
  readonly #landing = this.#waitingRoom();
  /** The `'page'` calls of navigations that were replaced. The next guard may await them. */
  readonly #abandoned = this.#waitingRoom();

  /** Made while the router is being built, so it connects at first use or a microtask later. */
  constructor(
    options: RouteAbortOptions,
    readonly fallback: 'page' | 'app' = 'page',
  ) {
    this.visits = new Visits(options, () => this.sync());
    queueMicrotask(() => this.sync());
  }

  get leaving(): Pages['leaving'] {
    return (this.navigating && this.#departures.leaving) || new Map();
  }

  get route(): Pages['route'] {
    const target = this.navigating && this.#departures.target;
    return (target || this.router?.routerState.snapshot)?.root;
  }

  get chunks(): number {
    return this.navigating ? this.#departures.loading.size : 0;
  }

  sync(destroying?: Scope): void {
    if (this.router) return this.#follow(false, destroying);
    const { injector } = this.#tree.host;
    try {
      // Asking for the router from inside a `ROUTES` factory could spoil it for good.
      injector.get(ROUTES, null);
      this.router = injector.get(Router);
    } catch {
      // It is still being built, or the app is gone: there is no page.
      return;
    }
    this.#follow(false);
    this.router.events.subscribe((event) => {
      this.#hear(event);
      this.#tree.pageChanges.next();
    });
  }

  ownerOf(scope: 'page' | 'navigation'): Scope {
    if (scope === 'page' && this.#tree.loadingRoute) return this.#tree.loadingRoute;
    if (!this.navigating) return this.visits.page;
    return scope === 'page' ? this.#landing : this.#strict;
  }

  injectRouteScope(moveTo: (route: Scope) => void): Scope {
    this.sync();
    const route = this.router && inject(ActivatedRoute, { optional: true });
    if (!route) return this.#tree.root;
    const scope = this.visits.scopeOf(route);
    const view = inject(DestroyRef);
    // Ionic's outlet keeps a view that was left, and points its stand-in at the next visit's route.
    if (scope.kind === 'route' && !this.visits.knows(route) && !view.destroyed) {
      const moving = this.router?.events.subscribe(() => moveTo(this.visits.scopeOf(route)));
      view.onDestroy(() => moving?.unsubscribe());
    }
    return scope;
  }

  /**
   * The router commits a state, tells `Location`, destroys the old pages and then shows the state,
   * and users' code runs all along. Visits end from the commit on. The navigation's calls wait until
   * their page is certain.
   */
  #follow(atEvent: boolean, destroying?: Scope): void {
    if (this.#isFollowing) return;
    const { routerState: state, currentNavigation } = this.router as Router;
    const isShown = state.root.snapshot === state.snapshot.root;
    if (!this.#shown.has(state) || (this.#isAhead && isShown)) {
      this.#isAhead = !isShown;
      if (isShown) this.#shown.add(state);
      this.#isFollowing = true;
      try {
        untracked(() => this.#enter(state, isShown, atEvent, destroying));
      } finally {
        this.#isFollowing = false;
      }
    }
    // Not left to `NavigationStart`, which the app's subscribers may hear first.
    const id = untracked(currentNavigation)?.id ?? 0;
    if (id > this.#navigationId) {
      this.#navigationId = id;
      this.navigating = true;
    }
  }

  #enter(state: RouterState, isShown: boolean, atEvent: boolean, destroying?: Scope): void {
    const ended = this.visits.follow(state, isShown, destroying);
    // An event this early means that another navigation is taking over.
    const lands = !this.#landed.has(state) && (isShown || (atEvent && this.visits.complete));
    const arrivals = lands ? this.#callsOf(this.#strict, this.#landing) : [];
    if (lands) {
      this.#landed.add(state);
      this.navigating = false;
      this.#departures.leaving = undefined;
      ended.set(this.#abandoned, 'removed');
    }
    if (!isShown && !lands && !ended.size) return;

    const reason = new AbortError('The page was left', 'navigation');
    this.isEndingVisits = true;
    ended.forEach((departure, scope) => scope.leave(reason, departure));
    this.headings.next(isShown ? undefined : state.snapshot.root);
    this.isEndingVisits = false;
    this.visits.renew();
    // Only now, as they may land on a route whose earlier visit just ended.
    if (lands) this.#giveToPage([...this.#callsOf(this.#abandoned), ...arrivals]);
    this.#tree.pageChanges.next();
  }

  #hear(event: Event): void {
    this.#follow(true);
    this.visits.watchOutlets();
    this.#departures.hear(event, this.visits, (this.router as Router).url);
    if (event instanceof RoutesRecognized) this.headings.next(event.state.root);
    const code = event instanceof NavigationCancel ? event.code : undefined;
    const isOver =
      event instanceof NavigationCancel ||
      event instanceof NavigationError ||
      event instanceof NavigationSkipped;
    if (!isOver) return;

    this.#strict.leave(new AbortError('The navigation was cancelled', 'navigation'));
    if (code === NavigationCancellationCode.SupersededByNewNavigation) {
      this.#callsOf(this.#landing).forEach((call) => call.moveTo(this.#abandoned));
    } else if (code !== NavigationCancellationCode.Redirect && event.id >= this.#navigationId) {
      // With a lower id, a subscriber that heard it first has already started another navigation.
      this.navigating = false;
      this.headings.next(undefined);
      this.#giveToPage(this.#callsOf(this.#strict, this.#landing, this.#abandoned));
    }
  }

  #callsOf(...owners: unknown[]) {
    return [...this.#tree.requests.all].filter((call) => owners.includes(call.owner));
  }

  #giveToPage(calls: { moveTo(owner: Scope): void }[]): void {
    for (const call of calls) call.moveTo(this.visits.page);
  }

  #waitingRoom(): Scope {
    const scope = new Scope(this.#tree, 'navigation', 'navigation');
    this.#tree.root.addChildAborter(scope);
    return scope;
  }
}
