import { provideHttpClient } from '@angular/common/http';
import { type ApplicationConfig, type ApplicationRef, Component } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { provideRouter, RouterOutlet, type Routes } from '@angular/router';
import { provideTanStackQuery, QueryClient } from '@tanstack/angular-query-experimental';
import { provideRequestAborter } from 'ngx-request-aborter';
import { withRouteAbort } from 'ngx-request-aborter/router';

export type Providers = ApplicationConfig['providers'];

export const ours = (): Providers => [provideRequestAborter(withRouteAbort())];
export const tanStack = (): Providers => [provideTanStackQuery(new QueryClient())];

@Component({ selector: 'app-root', imports: [RouterOutlet], template: '<router-outlet />' })
class Shell {}

/** Starts an app with Angular's defaults, and waits for its first page. */
export async function startApp(routes: Routes, providers: Providers): Promise<ApplicationRef> {
  const app = await bootstrapApplication(Shell, {
    providers: [provideHttpClient(), provideRouter(routes), ...providers],
  });
  await app.whenStable();
  return app;
}
