import { isPlatformBrowser } from '@angular/common';
import {
  afterNextRender,
  DestroyRef,
  DOCUMENT,
  inject,
  Injectable,
  Injector,
  NgZone,
  PLATFORM_ID,
} from '@angular/core';
import {
  type ActivatedRoute,
  type Event,
  EventType,
  Router,
  RouteReuseStrategy,
} from '@angular/router';
import { ResourceTimings } from 'ngx-request-aborter/private';
import { DocumentImages } from './document-images';
import { findPages } from './find-pages';
import { routesLeftFor, routesRuledOutBy } from './leaving-routes';

/** Tells `DocumentImages` which pages a navigation is leaving, and which of them stay after all. */
@Injectable({ providedIn: 'root' })
export class ImageAbort {
  readonly #document = inject(DOCUMENT);
  readonly #injector = inject(Injector);
  readonly #zone = inject(NgZone);
  readonly #timings = inject(ResourceTimings);
  #images?: DocumentImages;
  /** The routes that the running navigation leaves, as far as that is known. */
  #leaving: ActivatedRoute[] = [];
  /** The pages that may have stopped images, until it is known whether their routes stay. */
  readonly #held = new Map<Element, ActivatedRoute>();
  #timer?: ReturnType<typeof setTimeout>;

  constructor() {
    // WebKit goes on loading an image that has lost its source, so there it would only go blank.
    if (!isPlatformBrowser(inject(PLATFORM_ID)) || navigator.vendor.startsWith('Apple')) return;
    const lifetime = inject(DestroyRef);
    // The router is still being built.
    queueMicrotask(() => {
      if (lifetime.destroyed) return;
      const router = this.#injector.get(Router);
      const events = router.events.subscribe((event) =>
        this.#zone.runOutsideAngular(() => this.#hear(event, router)),
      );
      lifetime.onDestroy(() => {
        events.unsubscribe();
        clearTimeout(this.#timer);
        this.#images?.close();
      });
    });
  }

  #hear(event: Event, router: Router): void {
    // An app that does not hydrate first removes the server's images, and then asks for them again.
    if (!router.navigated) return;
    const images = (this.#images ??= new DocumentImages(this.#document, this.#timings));
    const { root } = router.routerState;
    clearTimeout(this.#timer);
    switch (event.type) {
      case EventType.NavigationStart:
        images.setNavigating(true);
        this.#leaving = routesRuledOutBy(router.parseUrl(event.url), root);
        break;
      case EventType.RoutesRecognized: {
        const strategy = this.#injector.get(RouteReuseStrategy);
        this.#leaving = routesLeftFor([event.state.root], [root], strategy);
        break;
      }
      case EventType.GuardsCheckStart:
        // `canDeactivate` runs first, and is likelier to wait for the user than for a connection.
        return;
      case EventType.GuardsCheckEnd:
        if (event.shouldActivate) images.stopUnrequested(this.#holdLeavingPages());
        break;
      case EventType.NavigationEnd:
      case EventType.NavigationCancel:
      case EventType.NavigationError:
      case EventType.NavigationSkipped:
        this.#leaving = [];
        // A redirect starts its navigation after this event.
        queueMicrotask(() => router.currentNavigation() || this.#release(images, router));
        afterNextRender(() => images.setNavigating(!!router.currentNavigation()), {
          injector: this.#injector,
        });
    }
    // The timer fires only if the navigation waits, which may be for a connection.
    if (this.#leaving.length) {
      this.#timer = setTimeout(() => images.stopBlocking(this.#holdLeavingPages()));
    }
  }

  #holdLeavingPages(): Element[] {
    return this.#leaving.flatMap((route) => {
      const pages = findPages(route, this.#document);
      for (const page of pages) this.#held.set(page, route);
      return pages;
    });
  }

  /** It asks the router, as a page that was left stays in the document while it is animated away. */
  #release(images: DocumentImages, router: Router): void {
    const open = withDescendants(router.routerState.root);
    for (const [page, route] of this.#held) {
      if (page.isConnected && open.includes(route)) images.resume(page);
    }
    this.#held.clear();
  }
}

const withDescendants = (route: ActivatedRoute): ActivatedRoute[] => [
  route,
  ...route.children.flatMap(withDescendants),
];
