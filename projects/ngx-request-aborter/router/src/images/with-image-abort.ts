import { EnvironmentInjector, inject, provideEnvironmentInitializer } from '@angular/core';
import { ROUTES } from '@angular/router';
import type { RequestAborterFeature } from 'ngx-request-aborter';
import { OwnerTree } from 'ngx-request-aborter/private';
import { ImageAbort } from './image-abort';

/**
 * Stops the unfinished images of a page that the user leaves, so that they do not hold the six
 * connections of an HTTP/1.1 origin. An image that comes back loads again. Layouts and parent routes
 * that stay keep their images.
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
