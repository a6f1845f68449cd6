import { HttpBackend, HttpClient } from '@angular/common/http';
import { VERSION } from '@angular/core';
import { Router } from '@angular/router';
import { requestAborterInterceptor, requestContext } from 'ngx-request-aborter';
import { catchError, concatMap, map, type Observable, of, retry, take } from 'rxjs';
import { FakeNetwork, record } from '../fake-network';
import { startApp } from '../start-app';
import { CONNECTIONS, demand, Referee } from './referee';
import { modelRoutes } from './routes';
import type { Kind, Step } from './script';

const ASK: Record<Kind, (http: HttpClient, url: string) => Observable<unknown>> = {
  read: (http, url) => http.get(url, { observe: 'events' }).pipe(map((e: any) => e.body ?? e.type)),
  failing: (http, url) => http.get(url),
  retried: (http, url) => http.get(`${url}-failing`).pipe(retry(1)),
  first: (http, url) => http.get(url).pipe(take(1)),
  chained: (http, url) => http.get(url).pipe(concatMap(() => http.post(`${url}-write`, {}))),
  'with policies': (http, url) =>
    http.get(url, { context: requestContext({ retry: 1, share: true }) }),
  write: (http, url) => http.post(url, {}),
  kept: (http, url) => http.get(url, { context: requestContext({ onLeave: 'keep' }) }),
  blob: (http, url) => http.get(url, { responseType: 'blob' }),
  progress: (http, url) => http.get(url, { reportProgress: true }),
};

interface Clock {
  timers(): number;
  pass(ms: number): Promise<void>;
}

/**
 * Plays `steps` in a new app, then answers all that is left, and returns what each subscriber got.
 *
 * @param library - With it the app has the interceptor, and is held to the laws after each step.
 */
export async function play(
  steps: Step[],
  clock: Clock,
  library?: { tally: Record<string, number>; resend: boolean },
) {
  const referee = new Referee(library?.tally ?? {}, library?.resend);
  const app = await startApp({
    routes: modelRoutes(),
    interceptors: [
      referee.interceptor,
      ...(library ? [requestAborterInterceptor({ resend: library.resend })] : []),
    ],
    server: {
      baseUrl: '',
      transport: [{ provide: HttpBackend, useFactory: () => new FakeNetwork() }],
    },
  });
  const network = app.ref.injector.get(HttpBackend) as FakeNetwork;
  const [router, http] = [app.ref.injector.get(Router), app.ref.injector.get(HttpClient)];
  const subscribers: (ReturnType<typeof record> & { dropped?: boolean })[] = [];
  const chunksOf = new WeakMap<object, number | undefined>();
  const dueAt = new WeakMap<object, number>();
  router.events.subscribe((event) => referee.pages.hear(event));
  referee.watch(network);

  const answer = (index: number) => {
    const exchange = [...network.exchanges][index];
    const fails = /failing|broken/.test(exchange.name);
    return network.finish(exchange, exchange.name, fails ? 500 : 200);
  };
  /** Angular 20 reports no end of a replaced navigation's chunk, so room is kept for it in vain. */
  let hasLostChunk = false;
  const settle = async (hasOnlyAsked = false) => {
    // No event tells how the chunk of a replaced navigation ends, so the laws do not cover it.
    for (const exchange of network.exchanges) {
      if (!exchange.name.startsWith('chunk')) continue;
      if (!chunksOf.has(exchange)) chunksOf.set(exchange, referee.pages.running);
      const { running } = referee.pages;
      if (running && chunksOf.get(exchange) === running) continue;
      hasLostChunk = VERSION.major === '20';
      await network.finish(exchange, 'chunk');
    }
    if (library && !hasLostChunk) referee.check(network, hasOnlyAsked);
  };
  /** Lets the server work for `ms`, or until nothing is open, on the requests that have a connection. */
  const work = async (ms: number) => {
    while (network.exchanges.size && ms > 0) {
      const left = [...network.exchanges].slice(0, CONNECTIONS).map((exchange) => {
        const due =
          dueAt.get(exchange) ?? Date.now() + +(/ms=(\d+)/.exec(exchange.name)?.[1] ?? 50);
        dueAt.set(exchange, due);
        return { exchange, ms: Math.max(due - Date.now(), 0) };
      });
      const [next] = left.sort((a, b) => a.ms - b.ms);
      // In steps, as a read may be sent again meanwhile.
      const step = Math.min(next.ms, ms, 1000);
      ms -= step;
      if (step) await clock.pass(step);
      else await answer([...network.exchanges].indexOf(next.exchange));
      await settle();
    }
    if (ms < Infinity) await clock.pass(ms);
  };
  const go = (url: string) => {
    app.run(() => router.navigateByUrl(url)).catch(() => undefined);
    return clock.pass(0);
  };

  try {
    await go('/a');
    // Angular's check of images sets a timer at each start.
    await clock.pass(1000);
    for (const step of steps) {
      if ('ask' in step) {
        for (const { kind, path, ms } of step.ask) {
          const name = `${kind}${subscribers.length}`;
          const url = `${path.replace('#', `${subscribers.length}`) || `/${name}`}?ms=${ms}&${name}`;
          const asked = ASK[kind](http, url).pipe(catchError(({ status }) => of({ status })));
          subscribers.push(app.run(() => record(asked)));
        }
        await clock.pass(0);
      } else if ('answer' in step) {
        for (const pick of step.answer) {
          const connected = Math.min(network.exchanges.size, CONNECTIONS);
          if (connected) await answer(pick % connected).then(() => settle());
        }
      } else if ('drop' in step) {
        const subscriber = subscribers.at(-1 - step.drop);
        subscriber?.subscription.unsubscribe();
        if (subscriber) subscriber.dropped = true;
        await clock.pass(0);
      } else if ('work' in step) await work(step.work);
      else await ('go' in step ? go(step.go) : clock.pass(step.wait));
      await settle('ask' in step);
    }
    await work(Infinity);

    const writes = network.sent.filter((name) => name.includes('write'));
    demand(new Set(writes).size === writes.length, 'No write is sent twice', `${writes}`);
    const left = [referee.live.size, app.service.pending(), clock.timers(), app.errors.length];
    demand(!left.some(Boolean), 'No request, timer or error is left', `${left} ${app.errors}`);
    return { subscribers, referee };
  } finally {
    app.ref.destroy();
  }
}
