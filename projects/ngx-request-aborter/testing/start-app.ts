import { type HttpInterceptorFn, provideHttpClient, withInterceptors } from '@angular/common/http';
import {
  HttpTestingController,
  provideHttpClientTesting,
  type TestRequest,
} from '@angular/common/http/testing';
import { provideLocationMocks } from '@angular/common/testing';
import {
  afterNextRender,
  type ApplicationRef,
  ErrorHandler,
  inject,
  NgZone,
  provideEnvironmentInitializer,
  type Type,
} from '@angular/core';
import { createApplication } from '@angular/platform-browser';
import {
  provideRouter,
  Router,
  type RouterFeatures,
  type Routes,
  withDisabledInitialNavigation,
} from '@angular/router';
import {
  provideRequestAborter,
  type RequestAborterFeature,
  RequestAborterService,
  type RequestEvent,
  withDefaults,
} from 'ngx-request-aborter';
import { withRouteAbort } from 'ngx-request-aborter/router';
import { Caller, Instances, Page, Widget } from './pages';
import { nextTask } from './promises';
import { provideChangeDetection } from './set-up';

export interface AppOptions {
  /** Without them the app has no router. */
  routes?: Routes;
  /** Default: no first navigation until the test makes one. */
  routerFeatures?: RouterFeatures[];
  /** Default: `withRouteAbort()`, if there are routes. */
  features?: RequestAborterFeature[];
  interceptors?: HttpInterceptorFn[];
  providers?: any[];
  /** Without it, requests stop at an `HttpTestingController`. */
  server?: { baseUrl: string; transport: any[] };
}

export type App = Awaited<ReturnType<typeof startApp>>;

const running: ApplicationRef[] = [];

/** For `afterEach`. */
export function stopApps() {
  for (const ref of running.splice(0)) if (!ref.destroyed) ref.destroy();
}

/** A real app, as `TestBed` renders, reports errors and ends in its own ways. */
export async function startApp({
  routes,
  routerFeatures = [withDisabledInitialNavigation()],
  features = routes ? [withRouteAbort()] : [],
  interceptors = [],
  providers = [],
  server,
}: AppOptions = {}) {
  const errors: any[] = [];
  const events: RequestEvent[] = [];
  const ref = await createApplication({
    providers: [
      provideChangeDetection(),
      provideHttpClient(withInterceptors(interceptors)),
      server?.transport ?? provideHttpClientTesting(),
      routes ? [provideRouter(routes, ...routerFeatures), provideLocationMocks()] : [],
      { provide: ErrorHandler, useValue: { handleError: (error) => errors.push(error) } },
      provideRequestAborter(...features, withDefaults({ baseUrl: server?.baseUrl })),
      provideEnvironmentInitializer(() =>
        inject(RequestAborterService).events.subscribe((event) => events.push(event)),
      ),
      providers,
    ],
  });
  running.push(ref);
  const { injector } = ref;
  const zone = injector.get(NgZone);
  const instances = injector.get(Instances);
  const http = injector.get(HttpTestingController, null);
  // Angular announces its development mode at every start.
  const { log } = console;
  console.log = () => undefined;
  try {
    zone.run(() => ref.bootstrap(Page, document.createElement('test-shell')));
  } finally {
    console.log = log;
  }

  const requests: TestRequest[] = [];
  const requestsFor = (name: string) => {
    requests.push(...http!.match(() => true));
    return requests.filter(({ request }) => request.url === `/${name}`);
  };
  const navigate = (url: string) => zone.run(() => injector.get(Router).navigateByUrl(url));
  const rendered = async () => {
    await new Promise<void>((resolve) => afterNextRender(resolve, { injector }));
    await nextTask();
  };

  return {
    ref,
    /** What reached `ErrorHandler`. */
    errors,
    events,
    service: injector.get(RequestAborterService),
    /** A root service. */
    root: injector.get(Caller),
    shell: instances.get('shell') as Page,
    page: (path: string): Page => instances.get(path),
    url: () => injector.get(Router).url,
    /** Runs `work` as an event handler would run. */
    run: <T>(work: () => T) => zone.run(work),
    rendered,
    requestsFor,

    /** Navigates, and waits until the result is on the screen. */
    async go(url: string) {
      const landed = await navigate(url);
      await rendered();
      return landed;
    },

    /** Starts a navigation, and waits until it is stuck in a guard or a resolver. */
    async setOff(url: string) {
      navigate(url);
      await nextTask();
    },

    /** Shows a component in a page, or with `null` destroys it. */
    async show(host: Page, component: Type<unknown> | null = Widget): Promise<Widget> {
      host.child.set(component);
      await rendered();
      return instances.get('widget');
    },

    async answer(name: string, body: any = {}, status = 200) {
      const request = requestsFor(name).at(-1)!;
      zone.run(() => request.flush(body, { status, statusText: `Status ${status}` }));
      await nextTask();
    },

    /**
     * Each call by name: `'open'`, `'done'`, `'error'`, or the kind of its abort. It also tells if
     * nothing was sent, or if the request disagrees with the handle.
     */
    calls() {
      const fates: Record<string, string> = {};
      for (const { type, url, reason } of events) {
        if (!/^(start|done|error|abort)$/.test(type)) continue;
        const name = url.slice(1);
        const request = requestsFor(name).at(-1);
        let fate = type === 'start' ? 'open' : ((reason as any)?.kind ?? reason ?? type);
        if (!request) fate += ', not sent';
        else if (type === 'start' && request.cancelled) fate += ', but cancelled';
        else if (type === 'abort' && !request.cancelled) fate += ', but not cancelled';
        fates[name] = fate;
      }
      return fates;
    },
  };
}
