import {
  ActivationEnd,
  type Event,
  NavigationError,
  NavigationStart,
  RouteConfigLoadEnd,
  RouteConfigLoadStart,
  type RouterStateSnapshot,
  RoutesRecognized,
} from '@angular/router';
import type { Endings, Visits } from './visits';

const pathOf = (url: string): string | undefined => url.split(/[?#]/)[0];

/** Foresees what the running navigation will leave and load, so that reads can yield to it. */
export class Departures {
  leaving?: Endings;
  /** Where it is heading, once its routes are known. */
  target?: RouterStateSnapshot;
  /** The lazy routes whose chunks are on their way. A preloaded one may be what it waits for. */
  readonly loading = new Set<unknown>();

  hear(event: Event, visits: Visits, currentUrl: string): void {
    // A chunk is needed before the routes are known, so until then another path leaves them all.
    if (event instanceof NavigationStart) {
      this.leaving = pathOf(event.url) === pathOf(currentUrl) ? undefined : visits.endedBy();
      this.target = undefined;
    } else if (event instanceof RoutesRecognized) {
      this.leaving = visits.endedBy((this.target = event.state));
    } else if (event instanceof RouteConfigLoadStart) this.loading.add(event.route);
    else if (event instanceof RouteConfigLoadEnd) this.loading.delete(event.route);
    // A chunk that fails has no end, nor any event if it was preloaded or its navigation replaced.
    else if (event instanceof NavigationError || event instanceof ActivationEnd)
      this.loading.clear();
  }
}
