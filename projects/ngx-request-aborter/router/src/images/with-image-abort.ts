import { EnvironmentInjector, inject, provideEnvironmentInitializer } from '@angular/core';
import { ROUTES } from '@angular/router';
import type { RequestAborterFeature } from 'ngx-request-aborter';
import { OwnerTree } from 'ngx-request-aborter/private';
import { ImageAbort } from './image-abort';

/**
 * Stops the unfinished images of a page that the user leaves, so that they do not hold the six
 * connections of an HTTP/1.1 origin. An image that comes back loads again. Layouts and parent
 * routes that stay keep their images.
 *
 * An image is stopped by removing its sources. It fires no `error`, and no `load` until it is back.
 * It shows its `alt` text, so give it a width and a height. It is blank in a view transition, and
 * rejects a pending `decode()`. A source that your app sets meanwhile stays, but one that it
 * removes is put back.
 *
 * - Other images that a navigation removes, as at `?page=2`, stop if six or more of one origin are
 *   unfinished. With no navigation nothing stops.
 * - While a navigation waits behind six or more, those of the old page stop early, but not while a
 *   `canDeactivate` guard waits.
 * - Its lazy `ngSrc` images that have not been requested stop once the guards have passed, as
 *   Angular 21.2 would request them all when it destroys the page.
 * - An image that stays and gets a new `src` is left alone, as resetting it would blank it.
 * - Ionic keeps old pages in the document, so their images load on. Outlets side by side whose
 *   components have one tag need `name="side"`, not a binding.
 * - It does nothing on the server, before the first navigation has ended, behind a service worker
 *   that answers the images, or for another `https:` origin with no `Timing-Allow-Origin`.
 * - A stopped image that you put into a shadow root does not load again.
 *
 * @example
 * ```ts
 * provideRequestAborter(withRouteAbort(), withImageAbort());
 * ```
 */
export function withImageAbort(): RequestAborterFeature {
  const install = (): [] => {
    inject(ImageAbort);
    return [];
  };
  const isOfRoute = () => inject(EnvironmentInjector) !== inject(OwnerTree).host.injector;
  return {
    ɵproviders: [
      // This list of no routes is read when the app builds its router, which we must not hasten.
      { provide: ROUTES, multi: true, useFactory: install },
      provideEnvironmentInitializer(() => isOfRoute() && install()),
    ],
  };
}
