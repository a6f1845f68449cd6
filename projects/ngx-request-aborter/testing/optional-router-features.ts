import { APP_BASE_HREF, LocationStrategy, PathLocationStrategy } from '@angular/common';
import * as commonTesting from '@angular/common/testing';
import * as router from '@angular/router';

// Copied, so that the bundler does not refuse a name that this version of Angular lacks.
const exported: Record<string, any> = { ...router, ...commonTesting };

/** Missing before Angular 22. */
export const { withRouterResources, nonBlocking } = exported;

const withPlatformNavigation =
  exported['withExperimentalPlatformNavigation'] ?? exported['ɵwithPlatformNavigation'];

/** False on Angular 20. */
export const hasPlatformNavigation = !!withPlatformNavigation;

/** Providers that put the router on the Navigation API, in place of the location mocks. */
export const providePlatformNavigation = () => [
  withPlatformNavigation().ɵproviders,
  exported['ɵprovideFakePlatformNavigation'](),
  { provide: LocationStrategy, useClass: PathLocationStrategy },
  { provide: APP_BASE_HREF, useValue: '/' },
];
