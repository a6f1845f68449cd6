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
  NavigationCancel,
  NavigationEnd,
  NavigationError,
  NavigationSkipped,
  NavigationStart,
  Router,
} from '@angular/router';
import { afterAnimations } from './after-animations';
import { findBlockingImages } from './find-blocking-images';
import { StoppedImages } from './stopped-images';

const pathOf = (url: string) => url.split(/[?#]/, 1).join();

/** Stops images when a navigation sets off, and resumes those that are still there at its end. */
@Injectable({ providedIn: 'root' })
export class ImageAbort {
  readonly #document = inject(DOCUMENT);
  readonly #injector = inject(Injector);
  readonly #zone = inject(NgZone);
  /** Missing until an image has to be stopped. */
  #stopped?: StoppedImages;
  #lastStart?: NavigationStart;

  constructor() {
    // WebKit goes on loading an image that has lost its source, so there it would only go blank.
    if (!isPlatformBrowser(inject(PLATFORM_ID)) || navigator.vendor.startsWith('Apple')) return;
    const lifetime = inject(DestroyRef);
    // The router is still being built.
    queueMicrotask(() => lifetime.destroyed || this.#follow(this.#injector.get(Router)));
    lifetime.onDestroy(() => this.#stopped?.close());
  }

  #follow(router: Router): void {
    const endings = [NavigationEnd, NavigationCancel, NavigationError, NavigationSkipped];
    router.events.subscribe((event) => {
      if (event instanceof NavigationStart) {
        this.#lastStart = event;
        // Before the first navigation, the images are those that the server rendered for it.
        if (router.navigated && pathOf(event.url) !== pathOf(router.url)) this.#stop();
      } else if (this.#stopped && endings.some((ending) => event instanceof ending)) {
        this.#zone.runOutsideAngular(() => this.#resume(router, event instanceof NavigationEnd));
      }
    });
  }

  #stop(): void {
    const images = findBlockingImages(this.#document);
    if (!images.length) return;
    this.#stopped ??= this.#zone.runOutsideAngular(() => new StoppedImages(this.#document));
    this.#stopped.stop(images);
  }

  async #resume(router: Router, hasLanded: boolean): Promise<void> {
    const start = this.#lastStart;
    if (hasLanded) {
      // With animations, the old page stays in the document until it has been animated away.
      await new Promise<void>((resolve) => afterNextRender(resolve, { injector: this.#injector }));
      await afterAnimations(this.#document);
    } else {
      // A redirect starts its navigation after this event.
      await Promise.resolve();
    }
    if (start === this.#lastStart && !router.currentNavigation()) this.#stopped?.resume();
  }
}
