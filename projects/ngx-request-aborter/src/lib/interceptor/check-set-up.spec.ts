import {
  HTTP_INTERCEPTORS,
  HttpBackend,
  HttpClient,
  provideHttpClient,
  withInterceptors,
  withInterceptorsFromDi,
  withRequestsMadeViaParent,
} from '@angular/common/http';
import { createEnvironmentInjector, runInInjectionContext } from '@angular/core';
import { requestAborterInterceptor, requestContext } from 'ngx-request-aborter';
import { NEVER } from 'rxjs';
import { numbered, record } from '../../../testing/fake-network';
import { page } from '../../../testing/pages';
import { startApp, stopApps } from '../../../testing/start-app';
import { ON_WIRE, startYieldApp } from '../../../testing/yield-app';

describe('A set-up', () => {
  let warn: jasmine.Spy;
  beforeEach(() => (warn = spyOn(console, 'warn')));
  afterEach(stopApps);

  const expectWarning = (text: RegExp) =>
    expect(warn).toHaveBeenCalledOnceWith(jasmine.stringMatching(text));
  const ours = () => withInterceptors([requestAborterInterceptor()]);
  const passOn = (request, next) => next(request);

  /** Makes two requests on the client of a route with these providers. */
  async function useRoutesClient(...providers) {
    const app = await startYieldApp();
    const injector = createEnvironmentInjector(providers, app.ref.injector);
    [1, 2].forEach(() => record(injector.get(HttpClient).get('/x')));
    return injector;
  }
  const onTheRootsBackend = {
    provide: HttpBackend,
    useValue: { xhrFactory: {}, handle: () => NEVER },
  };

  it('that is right gets no warning', async () => {
    const injector = await useRoutesClient(
      provideHttpClient(withInterceptors([passOn]), withRequestsMadeViaParent()),
    );
    runInInjectionContext(injector, () => requestContext({ retry: 1 }));
    expect(warn).not.toHaveBeenCalled();
  });

  it('with a router but no withRouteAbort() warns, for plain requests and for calls', async () => {
    for (const ask of [(app) => app.getAll(['x', 'y']), (app) => app.root.read('x')]) {
      warn.calls.reset();
      ask(await startYieldApp({}, { features: [] }));
      expectWarning(/has a router, but no withRouteAbort\(\).*Add provideRequestAborter/);
    }
  });

  it('with no router does not', async () => {
    history.replaceState(null, '');
    (await startApp()).root.read('x');
    expect(warn).not.toHaveBeenCalled();
  });

  it('with a requestContext but no interceptor warns', async () => {
    const app = await startApp({ routes: [page('a')] });
    runInInjectionContext(app.ref.injector, () => [requestContext({}), requestContext({})]);
    expectWarning(/requestContext\(\) does nothing without the interceptor\. Add withInterceptors/);
  });

  it('with the interceptor twice in one client warns', async () => {
    (await startYieldApp({}, { interceptors: [requestAborterInterceptor()] })).getAll(['x', 'y']);
    expectWarning(/is twice on one request's way/);
  });

  it("with the interceptor in a route's client and in its parent warns", async () => {
    await useRoutesClient(provideHttpClient(ours(), withRequestsMadeViaParent()));
    expectWarning(/is twice on one request's way/);
  });

  it('with an interceptor after ours warns', async () => {
    await useRoutesClient(provideHttpClient(ours(), withInterceptors([passOn])), onTheRootsBackend);
    expectWarning(/An interceptor runs after.*passes it twice.*Authorization/);
  });

  it('with withInterceptorsFromDi() after ours warns only if there is a class', async () => {
    const client = [provideHttpClient(ours(), withInterceptorsFromDi()), onTheRootsBackend];
    await useRoutesClient(client);
    expect(warn).not.toHaveBeenCalled();
    const useValue = { intercept: (request, next) => next.handle(request) };
    await useRoutesClient(client, { provide: HTTP_INTERCEPTORS, useValue, multi: true });
    expectWarning(/An interceptor runs after/);
  });

  it("with a backend that is not Angular's warns, unless it is the testing one", async () => {
    const app = await startApp({
      routes: [page('a')],
      interceptors: [requestAborterInterceptor()],
    });
    app.root.read('x');
    expect(warn).not.toHaveBeenCalled();

    class NativeBackend {
      handle = () => NEVER;
    }
    await useRoutesClient(provideHttpClient(ours()), {
      provide: HttpBackend,
      useValue: new NativeBackend(),
    });
    expectWarning(/The HttpBackend is NativeBackend.*no read yields/);
  });

  describe('with more than six reads open to an https origin', () => {
    const UNKNOWN = /open to https:\/\/api\.invalid.*Timing-Allow-Origin.*connections/;
    async function open(count: number, protocol?: string, options = {}) {
      const entries =
        protocol === undefined
          ? []
          : [{ name: 'https://api.invalid/first', nextHopProtocol: protocol }];
      spyOn(performance, 'getEntriesByType').and.returnValue(entries as never);
      const app = await startYieldApp(options);
      await app.show(...numbered('https://api.invalid/read', count));
      return app;
    }

    it('warns if its answers hide the protocol', async () => {
      await (await open(8, '')).go('/b');
      expectWarning(UNKNOWN);
    });

    it('warns, if it has not answered yet, only when the page is left', async () => {
      const app = await open(7);
      expect(warn).not.toHaveBeenCalled();
      await app.go('/b');
      expectWarning(UNKNOWN);
    });

    for (const args of [
      [6, ''],
      [7, 'h2'],
      [7, '', { connections: Infinity }],
    ] as [number, string, object?][]) {
      it(`does not warn for ${JSON.stringify(args)}`, async () => {
        await (await open(...args)).go('/b');
        expect(warn).not.toHaveBeenCalled();
      });
    }
  });

  for (const ms of [1000, 1400]) {
    it(`whose page waits ${ms} ms for old reads on the wire ${ms > 1000 ? 'warns once' : 'does not warn'}`, async () => {
      const app = await startYieldApp();
      app.getAll(ON_WIRE);
      await app.go('/b');
      jasmine.clock().install().mockDate();
      try {
        for (const name of ['wire1', 'wire2']) {
          await app.ask(`after-${name}`);
          jasmine.clock().tick(ms);
          await app.network.answer(name);
        }
      } finally {
        jasmine.clock().uninstall();
      }
      if (ms > 1000) expectWarning(/A page waited 1400 ms.*onLeave: 'abort'.*resend: true/);
      else expect(warn).not.toHaveBeenCalled();
    });
  }
});
