import type { Routes } from '@angular/router';
import { numbered, startPlainApp } from './fake-network';
import { page } from './pages';
import { nextTask } from './promises';
import type { AppOptions } from './start-app';

/** Six reads that take every connection. */
export const ON_WIRE = numbered('wire', 6);

/** An app with the interceptor, on the page `url`. It has the pages `/a`, `/b`, `/c` and `/stuck`. */
export async function startYieldApp(
  options?: Parameters<typeof startPlainApp>[1],
  { routes = [] as Routes, url = '/a', ...rest }: AppOptions & { url?: string } = {},
) {
  let finishGuard!: (allowed: boolean) => void;
  const stuck = page('stuck', { canActivate: [() => new Promise((go) => (finishGuard = go))] });
  const app = await startPlainApp(
    { routes: [page('a'), page('b'), page('c'), stuck, ...routes], ...rest },
    options,
  );
  await app.go(url);
  /** The answers that subscribers of `show` have got, in their order. */
  const shown: unknown[] = [];

  return {
    ...app,
    shown,
    /** Reads `paths` together. */
    async show(...paths: string[]) {
      for (const path of paths) {
        app.run(() =>
          app.http
            .get(path)
            .subscribe({ next: (body) => shown.push(body), error: (error) => shown.push(error) }),
        );
      }
      await nextTask();
    },
    /** The URLs that the browser has been given and has not finished. */
    urls: () => [...app.network.exchanges].map(({ request }) => request.url),
    /** Answers the request for `url` with its URL. */
    respond(url: string, status = 200) {
      const exchange = [...app.network.exchanges].find(({ request }) => request.url === url);
      if (!exchange) throw new Error(`${url} is not open.`);
      return app.network.finish(exchange, url, status);
    },
    async answerAll(names: string[]) {
      for (const name of names) await app.network.answer(name);
    },
    yielded: () => app.events.flatMap(({ type, url }) => (type === 'yield' ? url : [])),
    async finishGuard(allowed: boolean) {
      finishGuard(allowed);
      await nextTask();
    },
  };
}
