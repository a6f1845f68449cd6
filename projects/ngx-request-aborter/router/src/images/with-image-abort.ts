import { EnvironmentInjector, inject, provideEnvironmentInitializer } from '@angular/core';
import { ROUTES } from '@angular/router';
import { type RequestAborterFeature, ɵOwnerTree } from 'ngx-request-aborter';
import { ImageAbort } from './image-abort';

/**
 * Stops the unfinished images of a page that the user is leaving, if six or more hold the
 * connections of one HTTP/1.1 origin. Those that stay, or come back, load again.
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
  const isOfRoute = () => inject(EnvironmentInjector) !== inject(ɵOwnerTree).host.injector;
  return {
    ɵproviders: [
      // This list of no routes is read when the app builds its router, which we must not hasten.
      { provide: ROUTES, multi: true, useFactory: install },
      provideEnvironmentInitializer(() => isOfRoute() && install()),
    ],
  };
}
