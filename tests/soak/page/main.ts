import { provideHttpClient, withFetch, withInterceptors } from '@angular/common/http';
import {
  type ApplicationRef,
  NgZone,
  provideZoneChangeDetection,
  provideZonelessChangeDetection,
} from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { provideRouter } from '@angular/router';
import {
  AbortablePromise,
  MagicAborter,
  provideRequestAborter,
  requestAborterInterceptor,
  RequestAborterService,
  requestResource,
  withQuietAborts,
  withRequestLimit,
} from 'ngx-request-aborter';
import { withRouteAbort } from 'ngx-request-aborter/router';
import { Census } from './census';
import { Shell } from './components';
import { Dice } from './dice';
import { JobLog, noteJobStarts } from './job-log';
import { followLinks } from './links';
import { Referee } from './referee';
import { ROUTES } from './routes';
import { numberSends, Sends } from './sends';
import { watchTimers } from './timers';
import { User } from './user';

const timers = watchTimers();
let app: ApplicationRef;

const driver = {
  /** For counting their instances, those that the library keeps to itself too. */
  classes: { AbortablePromise, MagicAborter },

  async start({
    seed,
    fetch,
    resend,
  }: {
    seed: number;
    fetch?: boolean;
    resend?: boolean;
  }): Promise<void> {
    app = await bootstrapApplication(Shell, {
      providers: [
        'Zone' in window ? provideZoneChangeDetection() : provideZonelessChangeDetection(),
        provideHttpClient(
          withInterceptors([
            requestAborterInterceptor({ onLeave: 'yield', resend }),
            numberSends,
            noteJobStarts,
          ]),
          ...(fetch ? [withFetch()] : []),
        ),
        provideRouter(ROUTES),
        provideRequestAborter(withRouteAbort(), withQuietAborts(), withRequestLimit(8)),
      ],
    });
    app.injector.get(Dice).state = seed;
    // The first of these adds the app's three listeners for the tab and the network.
    requestResource({ loader: async () => 0, injector: app.injector }).destroy();
    await app.whenStable();
    // This makes the root service, whose first `createJob` adds the app's `pagehide` listener.
    await driver.wander(0, 0);
  },

  wander: (navigations: number, calls: number): Promise<void> =>
    app.injector.get(NgZone).run(() => app.injector.get(User).wander(navigations, calls)),

  followLinks,
  timers: (): number => timers.size,
  census: () => app.injector.get(Census).count(),

  notes: () => ({
    ...app.injector.get(Referee).takeNotes(),
    jobs: app.injector.get(JobLog).takeNotes(),
    sends: app.injector.get(Sends).total,
    pending: app.injector.get(RequestAborterService).pending(),
  }),
};
Object.assign(window, { driver });
