import { ErrorHandler, inject, provideBrowserGlobalErrorListeners } from '@angular/core';
import { provideRequestAborter, RequestAborterService, withQuietAborts } from 'ngx-request-aborter';
import { withRouteAbort } from 'ngx-request-aborter/router';
import { page } from '../../../testing/pages';
import { nextTask } from '../../../testing/promises';
import { type App, startApp, stopApps } from '../../../testing/start-app';
import { consoleErrorsOf } from '../../../testing/watch-console';

const escape = async (promise: PromiseLike<unknown>) => void (await promise);

for (const listens of [true, false]) {
  describe(`withQuietAborts, ${listens ? 'with' : 'without'} global error listeners,`, () => {
    afterEach(stopApps);

    /** All that `work` puts in `ErrorHandler` or the console. */
    async function noiseOf(work: (app: App) => unknown, features = [withQuietAborts()]) {
      const app = await startApp({
        routes: [page('a', { init: (a) => escape(a.read('init')) }), page('b')],
        features: [withRouteAbort(), ...features],
        providers: listens ? [provideBrowserGlobalErrorListeners()] : [],
      });
      const logged = await consoleErrorsOf(async () => app.run(() => work(app)));
      return [...app.errors, ...logged];
    }

    async function leaveTwentyReads(app: App) {
      await app.go('/a');
      app.run(() => {
        const read = () => app.page('a').read('read');
        for (let round = 0; round < 4; round++) {
          read();
          read().then(() => fail('An aborted read succeeded'));
          read().finally(() => undefined);
          Promise.all([read(), read()]);
        }
      });
      await app.go('/b');
    }

    it('keeps the aborts of a navigation quiet, however the handles are used', async () => {
      expect(await noiseOf(leaveTwentyReads)).toEqual([]);
    });

    it('is needed only for those that escape an async function or a native Promise.all', async () => {
      const noise = await noiseOf(leaveTwentyReads, []);
      expect(noise.map((error) => error.kind)).toEqual(Array(5).fill('navigation'));
    });

    for (const reason of ['logout', 0, new Error('Logout'), { code: 1 }]) {
      it(`keeps a custom reason quiet: ${String(reason)}`, async () => {
        const noise = await noiseOf((app) => {
          escape(app.root.read('read'));
          Promise.any([app.root.read('one'), app.root.read('two')]);
          app.service.abortAll(reason);
        });
        expect(noise).toEqual([]);
      });
    }

    it("keeps a call that the caller's signal aborted quiet", async () => {
      const controller = new AbortController();
      const noise = await noiseOf((app) => {
        escape(app.root.read('pending', { signal: controller.signal }));
        controller.abort();
        escape(app.root.read('late', { signal: AbortSignal.abort() }));
      });
      expect(noise).toEqual([]);
    });

    it('keeps the end of the app quiet', async () => {
      jasmine.clock().install();
      const noise = await noiseOf(async (app) => {
        await app.go('/a');
        app.ref.destroy();
      }).finally(() => {
        jasmine.clock().tick(100);
        jasmine.clock().uninstall();
      });
      expect(noise).toEqual([]);
    });

    it('still reports an unhandled 500, once', async () => {
      const noise = await noiseOf(async (app) => {
        app.root.read('bare');
        escape(app.root.read('awaited'));
        await app.answer('bare', {}, 500);
        await app.answer('awaited', {}, 503);
      });
      expect(noise.map((error) => error.status)).toEqual([500, 503]);
    });

    it('still reports a timeout, from the option or from a signal', async () => {
      const noise = await noiseOf(async (app) => {
        const reads = [
          app.root.read('option', { timeout: 1 }),
          app.root.read('signal', { signal: AbortSignal.timeout(1) }),
        ];
        reads.forEach(escape);
        await Promise.allSettled(reads);
      });
      expect(noise.map((error) => error.name)).toEqual(['TimeoutError', 'TimeoutError']);
    });

    it("still reports an AbortError that is not this library's", async () => {
      const foreign = AbortSignal.abort().reason;
      const noise = await noiseOf((app) => {
        app.root.read('read').abort();
        Promise.reject(foreign);
      });
      expect(noise).toEqual([foreign]);
    });
  });
}

describe("The app's own ErrorHandler", () => {
  afterEach(stopApps);

  class OwnHandler implements ErrorHandler {
    readonly log = inject(RequestAborterService).createResource({ url: '/log' });
    readonly seen: unknown[] = [];

    handleError(error: unknown) {
      this.seen.push(error);
    }
  }
  const own = { provide: ErrorHandler, useFactory: () => new OwnHandler() };
  const quiet = provideRequestAborter(withQuietAborts());

  for (const [place, providers] of Object.entries({ before: [own, quiet], after: [quiet, own] })) {
    it(`gets all but the aborts when it is provided ${place} withQuietAborts`, async () => {
      const app = await startApp({ providers: [providers, provideBrowserGlobalErrorListeners()] });
      const error = new Error('Other');
      const logged = await consoleErrorsOf(async () => {
        app.run(() => [escape(app.root.read('read')), Promise.reject(error)]);
        app.service.abortAll();
        await nextTask();
      });

      expect((app.ref.injector.get(ErrorHandler) as OwnHandler).seen).toEqual([error]);
      expect(logged).toEqual([]);
    });
  }
});
