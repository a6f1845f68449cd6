import {
  type HttpFeature,
  type HttpFeatureKind,
  provideHttpClient,
  withInterceptors,
} from '@angular/common/http';
import { type ApplicationConfig, type ApplicationRef, Component } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { provideRouter, RouterOutlet, type Routes } from '@angular/router';
import { provideTanStackQuery, QueryClient } from '@tanstack/angular-query-experimental';
import {
  provideRequestAborter,
  requestAborterInterceptor,
  type RequestAborterInterceptorOptions,
  withQuietAborts,
} from 'ngx-request-aborter';
import { withRouteAbort } from 'ngx-request-aborter/router';

export type Providers = ApplicationConfig['providers'];

export const noLibrary = (...features: HttpFeature<HttpFeatureKind>[]): Providers => [
  provideHttpClient(...features),
];
/** What `ng add` writes, with any `changes` to the interceptor. */
export const ngAdd = (changes?: RequestAborterInterceptorOptions): Providers => [
  provideHttpClient(
    withInterceptors([
      requestAborterInterceptor({ ...changes, onLeave: changes?.onLeave ?? 'keep' }),
    ]),
  ),
  provideRequestAborter(withRouteAbort(), withQuietAborts()),
];
export const withoutInterceptor = (): Providers => [
  provideHttpClient(),
  provideRequestAborter(withRouteAbort(), withQuietAborts()),
];
export const tanStack = (): Providers => [
  provideHttpClient(),
  provideTanStackQuery(new QueryClient()),
];

@Component({ selector: 'app-root', imports: [RouterOutlet], template: '<router-outlet />' })
class Shell {}

/** Starts an app with Angular's defaults, and waits for its first page. */
export async function startApp(routes: Routes, providers: Providers): Promise<ApplicationRef> {
  const app = await bootstrapApplication(Shell, {
    providers: [provideRouter(routes), ...providers],
  });
  await app.whenStable();
  return app;
}
