// The package and Angular are only partly compiled, so the compiler must come first.
import '@angular/compiler';
import { HttpClient, provideHttpClient, withFetch, withInterceptors } from '@angular/common/http';
import { Component, enableProdMode, ErrorHandler, inject, signal } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { provideServerRendering, renderApplication } from '@angular/platform-server';
import { provideRouter, RouterOutlet } from '@angular/router';
import {
  provideRequestAborter,
  RequestAborterService,
  requestAborterInterceptor,
  withQuietAborts,
} from 'ngx-request-aborter';
import { withRouteAbort } from 'ngx-request-aborter/router';

enableProdMode();

const Shell = Component({
  selector: 'app-root',
  imports: [RouterOutlet],
  template: '<router-outlet />',
})(class {});

const pageOf = (load) =>
  Component({ selector: 'app-page', template: '<p>{{ user() }}</p>' })(
    class {
      user = signal('');
      constructor() {
        load(this.user);
      }
    },
  );

/** What `ng add` writes. The page makes a cached call, and hands the handler another's abort. */
const withLibrary = (url) => ({
  providers: [
    provideHttpClient(
      withFetch(),
      withInterceptors([requestAborterInterceptor({ onLeave: 'keep' })]),
    ),
    provideRequestAborter(withRouteAbort(), withQuietAborts()),
  ],
  page: pageOf((user) => {
    const users = inject(RequestAborterService).createResource({ url, cache: true });
    const handler = inject(ErrorHandler);
    users.get().then(({ name }) => user.set(name));
    const dropped = users.get();
    dropped.catch((reason) => handler.handleError(reason));
    dropped.abort(new Error('Not needed'));
  }),
});

const withNoLibrary = (url) => ({
  providers: [provideHttpClient(withFetch())],
  page: pageOf((user) =>
    inject(HttpClient)
      .get(url)
      .subscribe(({ name }) => user.set(name)),
  ),
});

export const SET_UPS = { ours: withLibrary, 'no library': withNoLibrary };

/** Returns what renders the page once. Every render gets the one `handler`. */
export function renderer({ providers, page }, handler) {
  const config = {
    providers: [
      provideServerRendering(),
      provideRouter([{ path: '', component: page }]),
      { provide: ErrorHandler, useValue: handler },
      ...providers,
    ],
  };
  return () =>
    renderApplication((context) => bootstrapApplication(Shell, config, context), {
      document: '<app-root></app-root>',
      url: '/',
    });
}
