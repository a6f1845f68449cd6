import { withInterceptors } from '@angular/common/http';
import { inject, type Type } from '@angular/core';
import { type Route, Router } from '@angular/router';
import { map } from 'rxjs';
import type { Contenders } from './contender';
import { cancelOnNavigation } from './existing-app/cancel-on-navigation';
import { EagerPage } from './existing-app/eager-page';
import { type GridData, PanelGrid } from './existing-app/panel-grid';
import {
  AbortingPanelService,
  OurPanelService,
  PanelService,
  PlainPanelService,
} from './existing-app/panel-service';
import {
  openConnections,
  type Panel,
  type Read,
  withHttpResource,
  withRequestResource,
  withTanStack,
} from './panels';
import { pause } from './pause';
import { ngAdd, noLibrary, type Providers, startApp, tanStack } from './start-app';
import { whenShown } from './when-shown';

interface Trip {
  readonly nextPage: 'eager' | 'lazy' | 'guard' | 'resolver';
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
    guard: { component: EagerPage, canActivate: [mayEnter] },
    resolver: { component: EagerPage, resolve: { gate: ask } },
  }[nextPage];
}

/** Guards and resolvers read through `service`. So do the pages, unless there is a `panel`. */
function contender(providers: () => Providers, service: Type<PanelService>, panel?: Panel) {
  return async () => {
    const { CHUNK_URL } = await import('./existing-app/lazy-page');
    const home: Route = { path: '', children: [] };
    const app = await startApp(
      [home],
      [{ provide: PanelService, useClass: service }, ...providers()],
    );
    const router = app.injector.get(Router);
    const grid = (reads: Read[]): GridData => ({ reads, panel });

    return async (trip: Trip) => {
      // The router keeps a loaded component on its route, so the routes are new too.
      router.resetConfig([
        home,
        { path: 'from', component: PanelGrid, data: grid(trip.from) },
        { path: 'to', data: grid(trip.to), ...nextRoute(trip, CHUNK_URL) },
      ]);
      await openConnections(trip.warmUp);
      await router.navigateByUrl('/from');
      await pause(trip.leaveAfter);

      const start = performance.now();
      const [{ end, serials }] = await Promise.all([
        whenShown('.next', trip.to),
        router.navigateByUrl('/to'),
      ]);
      await app.whenStable();
      await router.navigateByUrl('/');
      return { ms: end - start, serials };
    };
  };
}

export const pageSwitch: Contenders = {
  'from idle': contender(noLibrary, PlainPanelService),
  'no library': contender(noLibrary, PlainPanelService),
  "plain reads, 'keep'": contender(ngAdd, PlainPanelService),
  "requestContext, 'abort'": contender(ngAdd, AbortingPanelService),
  createResource: contender(ngAdd, OurPanelService),
  'createResource, connections: 6': contender(() => ngAdd({ connections: 6 }), OurPanelService),
  requestResource: contender(ngAdd, OurPanelService, withRequestResource),
  httpResource: contender(noLibrary, PlainPanelService, withHttpResource),
  TanStack: contender(tanStack, PlainPanelService, withTanStack),
  'takeUntil interceptor': contender(
    () => noLibrary(withInterceptors([cancelOnNavigation])),
    PlainPanelService,
  ),
};
