import { provideLocationMocks } from '@angular/common/testing';
import {
  HttpBackend,
  HttpClient,
  type HttpInterceptorFn,
  type HttpRequest,
  provideHttpClient,
  withInterceptors,
} from '@angular/common/http';
import { Component, ErrorHandler, inject, NgZone } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { createApplication } from '@angular/platform-browser';
import { provideRouter, Router, withDisabledInitialNavigation } from '@angular/router';
import { from, retry, type Subscription, switchMap, tap } from 'rxjs';
import { FakeNetwork } from '../fake-network';
import { Blank } from '../pages';
import { provideChangeDetection } from '../set-up';
import { modelRoutes } from '../yield-model/routes';
import { type Step, TREATMENT, USES } from './history';

/** All that the backend, the subscribers and the app have seen, in its order. */
class Trace {
  readonly lines: string[] = [];

  note(who: string, what: unknown = '') {
    const text = JSON.stringify(what, (_, value) => (value instanceof Error ? `${value}` : value));
    this.lines.push(`${who} ${text} at ${Date.now() - this.#start} ms, ${zoneName()}`);
  }

  observer(who: string) {
    return {
      next: (value: unknown) => this.note(`${who} gets`, value),
      error: (error: unknown) => this.note(`${who} fails`, error),
      complete: () => this.note(`${who} completes`),
    };
  }

  readonly #start = Date.now();
}

const zoneName = () => (NgZone.isInAngularZone() ? 'in the zone' : 'outside the zone');

class TracedNetwork extends FakeNetwork {
  readonly #trace = inject(Trace);

  override handle(request: HttpRequest<any>) {
    const { method, urlWithParams, headers, body, context } = request;
    const name = `backend: ${method} ${urlWithParams}`;
    const bodyTypes = Object.values(body ?? {}).map((value) => typeof value);
    const details = [headers.keys(), body, bodyTypes, [...context.keys()].length];
    return super.handle(request).pipe(
      tap({
        subscribe: () => this.#trace.note(`${name} opens`, details),
        unsubscribe: () => this.#trace.note(`${name} is cancelled`),
      }),
    );
  }
}

/** Reads when it is made. One read ends with it, and the others run on. */
@Component({ selector: 'test-busy', template: '' })
class Busy {
  constructor() {
    const [http, trace] = [inject(HttpClient), inject(Trace)];
    for (let i = 0; i < 7; i++) http.get(`/widgets/${i}`).subscribe(trace.observer(`widget ${i}`));
    http.get('/title').pipe(takeUntilDestroyed()).subscribe(trace.observer('title'));
  }
}

const ownInterceptor: HttpInterceptorFn = (request, next) => {
  const treatment = request.context.get(TREATMENT);
  if (treatment === 'retry') return next(request).pipe(retry(1));
  if (treatment === 'none') return next(request);
  return from(Promise.resolve('secret')).pipe(
    switchMap((token) => next(request.clone({ setHeaders: { Authorization: token } }))),
  );
};

export interface SetUp {
  interceptors: HttpInterceptorFn[];
  providers: any[];
}

/** Plays `steps` in a new app, which knows of the library only what `setUp` gives it. */
export async function traceOf(
  steps: Step[],
  clock: { pass(ms: number): Promise<void> },
  setUp: SetUp = { interceptors: [], providers: [] },
): Promise<string[]> {
  const trace = new Trace();
  const routes = [...modelRoutes(), { path: 'busy', component: Busy }];
  const ref = await createApplication({
    providers: [
      provideChangeDetection(),
      provideHttpClient(withInterceptors([ownInterceptor]), withInterceptors(setUp.interceptors)),
      provideRouter(routes, withDisabledInitialNavigation()),
      provideLocationMocks(),
      { provide: Trace, useValue: trace },
      { provide: HttpBackend, useFactory: () => new TracedNetwork() },
      { provide: ErrorHandler, useValue: { handleError: (error) => trace.note('error', error) } },
      setUp.providers,
    ],
  });
  const [router, http] = [ref.injector.get(Router), ref.injector.get(HttpClient)];
  const zone = ref.injector.get(NgZone);
  const network = ref.injector.get(HttpBackend) as TracedNetwork;
  const subscriptions: Subscription[] = [];
  router.events.subscribe((event) => trace.note('router', event.type));
  ref.isStable.subscribe((isStable) => trace.note('stable', isStable));
  zone.run(() => ref.bootstrap(Blank, document.createElement('test-shell')));

  /** The mark shows what came at once, and what only a microtask or more later. */
  const act = async (action: () => unknown) => {
    zone.run(action);
    trace.note('returned');
    await clock.pass(0);
    // Angular renders after a timer or a frame. A real frame would come at any moment.
    await clock.pass(0);
  };
  const answer = (pick: number, status: number) => {
    const exchange = [...network.exchanges][pick % network.exchanges.size];
    return exchange && act(() => network.finish(exchange, exchange.name, status));
  };

  for (const step of [{ go: '/a' }, ...steps]) {
    if ('ask' in step) {
      await act(() => {
        for (const { use, path } of step.ask) {
          const name = `${use}${subscriptions.length}`;
          subscriptions.push(USES[use](http, `${path}?${name}`).subscribe(trace.observer(name)));
        }
      });
    } else if ('go' in step) await act(() => router.navigateByUrl(step.go).catch(() => false));
    else if ('drop' in step) await act(() => subscriptions.at(-1 - step.drop)?.unsubscribe());
    else if ('wait' in step) await clock.pass(step.wait);
    else for (const [pick, status] of step.answer) await answer(pick, status);
  }
  await act(() => ref.destroy());
  // What is still open outlives the app, as on XHR.
  for (let left = network.exchanges.size; left; left--) await answer(0, 200);
  return [...trace.lines];
}
