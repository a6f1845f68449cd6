import {
  type Event,
  NavigationCancel,
  NavigationCancellationCode as Code,
  NavigationEnd,
  NavigationError,
  NavigationSkipped,
  NavigationStart,
  RoutesRecognized,
} from '@angular/router';

/** Where a request was made: on the page, in a navigation that runs or was replaced, or on a page that is gone. */
export interface Origin {
  place: 'page' | 'navigation' | 'replaced' | 'left';
}

/** A change of the id keeps the components, and so the page. */
const pageOf = (url: string) => url.replace(/[(?].*/, '').replace(/\d+\//, ':id/');

/** Says which requests are behind, from the router's events and URLs alone. */
export class PageModel {
  readonly #origins: Origin[] = [];
  #url = '/';
  #target?: string;
  /** The id of the navigation that runs. */
  running?: number;
  /** Whether a navigation set off for another path. Until its routes are known it leaves all. */
  hasSetOff = false;

  originOfNew(): Origin {
    const origin: Origin = { place: this.#target ? 'navigation' : 'page' };
    this.#origins.push(origin);
    return origin;
  }

  isBehind({ place }: Origin): boolean {
    return place === 'left' || (place === 'page' && this.#isLeaving);
  }

  hear(event: Event): void {
    if (event instanceof NavigationStart) {
      [this.running, this.#target] = [event.id, event.url];
      this.hasSetOff ||= event.url.split('?')[0] !== this.#url.split('?')[0];
    } else if (event instanceof RoutesRecognized) {
      this.#target = event.urlAfterRedirects;
    } else if (event instanceof NavigationEnd) {
      if (this.#isLeaving) this.#move('page', 'left');
      this.#move('replaced', 'left');
      this.#url = event.urlAfterRedirects;
      this.#stay();
    } else if (event instanceof NavigationCancel) {
      if (event.code === Code.SupersededByNewNavigation) this.#move('navigation', 'replaced');
      else if (event.code !== Code.Redirect) this.#stay();
    } else if (event instanceof NavigationError || event instanceof NavigationSkipped) this.#stay();
  }

  get #isLeaving(): boolean {
    return !!this.#target && pageOf(this.#target) !== pageOf(this.#url);
  }

  #stay(): void {
    this.running = this.#target = undefined;
    this.#move('navigation', 'page');
    this.#move('replaced', 'page');
  }

  #move(from: Origin['place'], to: Origin['place']): void {
    for (const origin of this.#origins) if (origin.place === from) origin.place = to;
  }
}
