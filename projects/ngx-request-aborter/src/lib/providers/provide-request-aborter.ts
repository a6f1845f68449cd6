import { type EnvironmentProviders, makeEnvironmentProviders, type Provider } from '@angular/core';

/** What the `with…` functions return, for `provideRequestAborter`. */
export interface RequestAborterFeature {
  /** Not public API. */
  readonly ɵproviders: readonly (Provider | EnvironmentProviders)[];
}

/**
 * Turns features on. The service itself works without it.
 *
 * @example
 * ```ts
 * const providers = [
 *   provideHttpClient(),
 *   provideRequestAborter(withRouteAbort(), withQuietAborts()),
 * ];
 * ```
 */
export function provideRequestAborter(...features: RequestAborterFeature[]): EnvironmentProviders {
  if (!features.every((feature) => feature?.ɵproviders)) {
    throw new TypeError(
      'provideRequestAborter takes features' +
        (typeof ngDevMode === 'undefined' || ngDevMode
          ? ', such as withRouteAbort(). Call each.'
          : '.'),
    );
  }
  return makeEnvironmentProviders(features.flatMap((feature) => feature.ɵproviders));
}
