import { provideHttpClient, withFetch, withInterceptors } from '@angular/common/http';
import { type ApplicationConfig, provideBrowserGlobalErrorListeners } from '@angular/core';
import {
  provideRouter,
  withComponentInputBinding,
  withNavigationErrorHandler,
  withRouterConfig,
} from '@angular/router';
import {
  provideRequestAborter,
  requestAborterInterceptor,
  withDefaults,
  withQuietAborts,
  withTabSync,
} from 'ngx-request-aborter';
import { withImageAbort, withRouteAbort } from 'ngx-request-aborter/router';
import { routes, showUnavailable } from './app.routes';
import { labInterceptor } from './lab/lab-interceptor';

export const appConfig: ApplicationConfig = {
  providers: [
    provideBrowserGlobalErrorListeners(),
    provideHttpClient(
      withFetch(),
      withInterceptors([labInterceptor]),
      withInterceptors([requestAborterInterceptor({ onLeave: 'keep' })]),
    ),
    provideRouter(
      routes,
      withComponentInputBinding(),
      withRouterConfig({ paramsInheritanceStrategy: 'always' }),
      withNavigationErrorHandler(showUnavailable),
    ),
    provideRequestAborter(
      withRouteAbort(),
      withImageAbort(),
      withQuietAborts(),
      withTabSync(),
      withDefaults({
        baseUrl: '/api',
        // Without no-store, Chrome holds a GET back until an earlier one for the same URL has ended.
        httpCache: 'no-store',
        // A request that hangs would never fail, and no poll would follow it.
        timeout: 30_000,
      }),
    ),
  ],
};
