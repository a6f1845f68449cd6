import { withInterceptors } from '@angular/common/http';
import { inject, type Type } from '@angular/core';
import { type Route, Router } from '@angular/router';
import type { RequestAborterInterceptorOptions } from 'ngx-request-aborter';
import { map } from 'rxjs';
import type { Contenders } from '../contender';
import { type Read, urlOf } from '../panels';
import { ngAdd, noLibrary, type Providers, startApp } from '../start-app';
import { whenShown } from '../when-shown';
import { cancelOnNavigation } from './cancel-on-navigation';
import { EagerPage } from './eager-page';
import { type GridData, PanelGrid } from './panel-grid';
import { OurPanelService, PanelService, PlainPanelService } from './panel-service';

interface Trip {
  readonly nextPage: 'eager' | 'lazy' | 'guarded' | 'resolver';
  /** Made at once before anything else, so that every sample starts with open connections. */
  readonly warmUp: Read[];
  readonly from: Read[];
  readonly leaveAfter: number;
  /** What the guard or the resolver reads. Its name is also the query of the chunk. */
  readonly gate: Read;
  readonly to: Read[];
}

function nextRoute({ nextPage, gate }: Trip, chunkUrl: string): Route {
  const ask = () => inject(PanelService).load(gate);
  const mayEnter = () => ask().pipe(map(({ name }) => name === gate.name));
  const chunk = `${chunkUrl}?name=${gate.name}`;
  return {
    eager: { component: EagerPage },
    lazy: { loadComponent: () => import(chunk) },
    guarded: { component: EagerPage, canActivate: [mayEnter] },
    resolver: { component: EagerPage, resolve: { gate: ask } },
  }[nextPage];
}

function contender(
  service: Type<PanelService>,
  providers: (options?: RequestAborterInterceptorOptions) => Providers,
) {
  return async (options?: RequestAborterInterceptorOptions) => {
    const { CHUNK_URL } = await import('./lazy-page');
    const home: Route = { path: '', children: [] };
    const app = await startApp(
      [home],
      [{ provide: PanelService, useClass: service }, ...providers(options)],
    );
    const router = app.injector.get(Router);
    let answered = 0;

    async function switchPage(trip: Trip) {
      answered = 0;
      const from: GridData = { reads: trip.from, onAnswer: () => answered++ };
      // The router keeps a loaded component on its route, so the routes are new too.
      router.resetConfig([
        home,
        { path: 'from', component: PanelGrid, data: from },
        { path: 'to', data: { reads: trip.to }, ...nextRoute(trip, CHUNK_URL) },
      ]);
      await Promise.all(trip.warmUp.map(async (read) => (await fetch(urlOf(read))).text()));
      await router.navigateByUrl('/from');
      await new Promise((resolve) => setTimeout(resolve, trip.leaveAfter));

      const start = performance.now();
      const [{ end, serials }] = await Promise.all([
        whenShown('.next', trip.to),
        router.navigateByUrl('/to'),
      ]);
      return { ms: end - start, serials };
    }

    async function finish() {
      await app.whenStable();
      await router.navigateByUrl('/');
      return { ms: 0, answered };
    }

    return (trip: Trip | 'finish') => (trip === 'finish' ? finish() : switchPage(trip));
  };
}

const withResend = (options?: RequestAborterInterceptorOptions) =>
  ngAdd({ ...options, resend: true });

export const existingApp: Contenders = {
  'from idle': contender(PlainPanelService, () => noLibrary()),
  default: contender(PlainPanelService, ngAdd),
  'resend: true': contender(PlainPanelService, withResend),
  createResource: contender(OurPanelService, ngAdd),
  'createResource, resend': contender(OurPanelService, withResend),
  'takeUntil interceptor': contender(PlainPanelService, () =>
    noLibrary(withInterceptors([cancelOnNavigation])),
  ),
  'no library': contender(PlainPanelService, () => noLibrary()),
};
