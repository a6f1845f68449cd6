import { ErrorHandler, inject, provideBrowserGlobalErrorListeners } from '@angular/core';
import { provideRequestAborter, RequestAborterService, withQuietAborts } from 'ngx-request-aborter';
import { AbortControllerPlus, TimeoutError } from 'ngx-request-aborter/core';
import { withRouteAbort } from 'ngx-request-aborter/router';
import { page } from '../../../testing/pages';
import { nextTask, reasonOf } from '../../../testing/promises';
import { type App, startApp, stopApps } from '../../../testing/start-app';
import { consoleErrorsOf } from '../../../testing/watch-console';
import { startAppOnWire, wire } from '../../../testing/wire';

const escape = async (promise: PromiseLike<unknown>) => void (await promise);

/** Only Chromium always fails a fetch with the signal's reason, which tells whose abort it was. */
const engine = /Chrome|Firefox/.exec(navigator.userAgent)?.[0] ?? 'WebKit';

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
      // Firefox's default reason is also its error for a body that was being read.
      expect(noise).toEqual(engine === 'Firefox' ? [] : [foreign]);
    });
  });
}

describe('withQuietAborts, when the app calls fetch itself,', () => {
  afterEach(stopApps);

  const headersIn = async (url: string, signal: AbortSignal) => {
    const reply = fetch(url, { signal });
    await wire.reply(url.split('/').at(-1)!, { body: 'x'.repeat(4000), more: true });
    return reply;
  };
  /** Each gets as far as its name says, and gives a function for the step that the abort fails. */
  const moments = {
    'before the answer': async (url, signal) => {
      const reply = fetch(url, { signal });
      return () => reply;
    },
    'before the answer to a Request': async (url, signal) => {
      const reply = fetch(new Request(url, { signal }));
      return () => reply;
    },
    'while the body is read': async (url, signal) => {
      const text = (await headersIn(url, signal)).text();
      return () => text;
    },
    'before the body is read': async (url, signal) => {
      const response = await headersIn(url, signal);
      return () => response.json();
    },
    'while the body is piped': async (url, signal) => {
      const { body } = await headersIn(url, signal);
      const piped = body!.pipeThrough(new TextDecoderStream()).pipeTo(new WritableStream());
      return () => piped;
    },
  };

  /** Starts a fetch for each signal, leaves the page, and gives their errors and those reported. */
  async function leave(moment, signalsOf: (app: App) => AbortSignal[], alsoAbort = () => {}) {
    const app = await startAppOnWire('XHR', {
      routes: [page('a', { destroy: alsoAbort }), page('b')],
      features: [withRouteAbort(), withQuietAborts()],
      providers: [provideBrowserGlobalErrorListeners()],
    });
    await app.go('/a');
    const steps: (() => Promise<unknown>)[] = [];
    for (const [index, signal] of signalsOf(app).entries()) {
      steps.push(await moment(wire.url(`read${index}`), signal));
      await wire.arrived(`read${index}`);
    }
    const errors: any[] = [];
    const logged = await consoleErrorsOf(async () => {
      const left = app.go('/b');
      const failures = steps.map(async (step, index) => {
        if (moment === moments['before the body is read']) await left;
        errors[index] = await reasonOf(step());
        await wire.closed(`read${index}`);
      });
      await Promise.all([left, ...failures]);
      app.run(() => errors.forEach((error) => escape(Promise.reject(error))));
    });
    return { errors, noise: [...app.errors, ...logged] };
  }

  for (const [when, moment] of Object.entries(moments)) {
    it(`hushes a scope's abort ${when}, and in Chromium reports another's of the same instant`, async () => {
      const foreign = new AbortController();
      const { errors, noise } = await leave(
        moment,
        (app) => [app.page('a').scope.signal, foreign.signal],
        () => foreign.abort(),
      );
      expect(errors.map(({ name }) => name)).toEqual(['AbortError', 'AbortError']);
      expect(noise.map((error) => errors.indexOf(error))).toEqual(engine === 'Chrome' ? [1] : []);
    });
  }

  it("hushes a signal that follows a scope's, and reports a timeout if the engine passes it on", async () => {
    const slow = new AbortControllerPlus();
    const { errors, noise } = await leave(
      moments['before the answer'],
      (app) => [new AbortControllerPlus().signal.one(app.page('a').scope.signal), slow.signal],
      () => slow.abort(new TimeoutError()),
    );
    expect(noise.map((error) => errors.indexOf(error))).toEqual(engine === 'WebKit' ? [] : [1]);
  });

  it("reports another's abort that comes a second after the last of ours", async () => {
    const app = await startAppOnWire('XHR', { features: [withQuietAborts()] });
    const foreign = new AbortController();
    const step = await moments['while the body is read'](wire.url('read'), foreign.signal);
    app.root.read('ours').abort();
    foreign.abort();
    const error = await reasonOf(step());
    spyOn(Date, 'now').and.returnValue(Date.now() + 1000);
    app.ref.injector.get(ErrorHandler).handleError(error);
    expect(app.errors).toEqual([error]);
  });

  it('leaves fetch as it was, while the app runs and when it ends', async () => {
    const before = fetch;
    await startApp({ features: [withQuietAborts()] });
    expect(fetch).toBe(before);
    stopApps();
    expect(fetch).toBe(before);
  });
});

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
