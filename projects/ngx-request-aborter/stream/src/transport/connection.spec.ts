import { XhrFactory } from '@angular/common';
import {
  HttpBackend,
  HttpClient,
  HttpErrorResponse,
  HttpHandler,
  HttpHeaders,
  type HttpInterceptorFn,
  HttpRequest,
  HttpResponse,
  HttpXhrBackend,
  provideHttpClient,
  withInterceptors,
  withRequestsMadeViaParent,
} from '@angular/common/http';
import { createEnvironmentInjector, inject } from '@angular/core';
import { requestAborterInterceptor, ResponseValidationError } from 'ngx-request-aborter';
import { concat, filter, from, of, switchMap, tap } from 'rxjs';
import { reasonOf } from '../../../testing/promises';
import { type App, stopApps } from '../../../testing/start-app';
import { drain, stepThrough, streamIn } from '../../../testing/streams';
import { startAppOnWire, wire } from '../../../testing/wire';

const typed = (type: string) => ({ 'Content-Type': type });
const EVENTS = typed('text/event-stream');

describe("A stream's request", () => {
  let app: App;
  const ours = requestAborterInterceptor();
  const start = async (...interceptors: HttpInterceptorFn[]) => {
    app = await startAppOnWire('XHR', {
      interceptors: interceptors.includes(ours) ? interceptors : [...interceptors, ours],
    });
  };
  const open = (config = {}, injector = app.ref.injector) =>
    streamIn(injector, config).open({ name: 'feed' });
  const below = (...providers) => createEnvironmentInjector(providers, app.ref.injector);
  const adding = (name: string) => (request, next) =>
    next(request.clone({ setHeaders: { [name]: 'yes' } }));
  beforeEach(() => spyOn(console, 'warn'));
  afterEach(stopApps);

  describe('passes', () => {
    it("an interceptor that runs after ours, and those of a route's client", async () => {
      await start(ours, adding('Authorization-Of-Root'));
      open(
        {},
        below(
          provideHttpClient(withInterceptors([adding('Of-Route')]), withRequestsMadeViaParent()),
        ),
      );
      const { headers } = await wire.arrived('feed');
      expect([headers['authorization-of-root'], headers['of-route']]).toEqual(['yes', 'yes']);
    });

    it('an interceptor that builds a new request, and ours inside another function', async () => {
      const rebuild = ({ url }, next) =>
        next(new HttpRequest('GET', url, { responseType: 'text', reportProgress: true }));
      app = await startAppOnWire('XHR', {
        interceptors: [rebuild, (request, next) => ours(request, next)],
      });
      const next = stepThrough(open());
      await wire.reply('feed', { body: '1\n', more: true });
      expect(await next()).toBe(1);
    });

    it('an interceptor that gives next() a request of its own first', async () => {
      await start(
        (request, next) =>
          next(new HttpRequest('POST', wire.url('token'), {})).pipe(
            filter((event) => event instanceof HttpResponse),
            switchMap(({ body }: any) => adding(body.token)(request, next)),
          ) as never,
      );
      const next = stepThrough(open());
      await wire.answer('token', { token: 'fresh' });
      expect((await wire.arrived('feed')).headers.fresh).toBe('yes');
      await wire.reply('feed', { body: '1\n', more: true });
      expect(await next()).toBe(1);
    });

    class TenantClient extends HttpClient {
      readonly #tenant = 'acme';
      override request(request: any): any {
        return super.request(request.clone({ setHeaders: { Tenant: this.#tenant } }));
      }
    }
    class WaitingClient extends HttpClient {
      override request(request: any): any {
        const own = request.clone({ setHeaders: { Tenant: 'acme' } });
        return from(Promise.resolve()).pipe(switchMap(() => super.request(own)));
      }
    }
    class RebuildingClient extends HttpClient {
      override request({ url, responseType, reportProgress }: any): any {
        const headers = new HttpHeaders({ Tenant: 'acme' });
        return super.request(
          new HttpRequest('GET', url, { headers, responseType, reportProgress }),
        );
      }
    }
    for (const [what, Client] of Object.entries({
      'has a #private field': TenantClient,
      'waits before it sends': WaitingClient,
      'makes a new request, with no context': RebuildingClient,
    })) {
      it(`a subclass of HttpClient that ${what}, and leaves it as it was`, async () => {
        await start();
        const handler = app.ref.injector.get(HttpHandler);
        const http = new Client(handler);
        const stream = open({}, below({ provide: HttpClient, useValue: http }));
        const next = stepThrough(stream);
        expect((await wire.arrived('feed')).headers.tenant).toBe('acme');
        expect(http['handler']).toBe(handler);
        await wire.reply('feed', { body: '1\n', more: true });
        expect(await next()).toBe(1);
        stream.abort();
        await wire.closed('feed');
      });
    }

    it('a page that may not read navigator.serviceWorker, as a sandboxed iframe is', async () => {
      const get = () => {
        throw new DOMException('Sandboxed', 'SecurityError');
      };
      Object.defineProperty(navigator, 'serviceWorker', { get, configurable: true });
      try {
        await start();
        const next = stepThrough(open());
        await wire.reply('feed', { body: '1\n', more: true });
        expect(await next()).toBe(1);
      } finally {
        Reflect.deleteProperty(navigator, 'serviceWorker');
      }
    });

    it("an interceptor whose own request, with the stream's context, stays a plain one", async () => {
      await start((request, next) =>
        request.url.endsWith('token')
          ? next(request)
          : (inject(HttpClient)
              .get(wire.url('token'), { context: request.context })
              .pipe(switchMap((token) => adding(`${token}`)(request, next))) as never),
      );
      open();
      await wire.answer('token', 'fresh');
      expect((await wire.arrived('feed')).headers.fresh).toBe('yes');
    });
  });

  describe('fails, naming the cause,', () => {
    for (const [how, replay] of Object.entries({
      replays: (cached) => of(cached.clone()),
      'replays and refreshes': (cached, fresh) => concat(of(cached), fresh),
    })) {
      it(`if a caching interceptor ${how} the response`, async () => {
        let cached;
        await start((request, next) =>
          cached
            ? (replay(cached, next(request)) as never)
            : next(request).pipe(
                filter((event) => event instanceof HttpResponse),
                tap((response) => (cached = response)),
              ),
        );
        const first = drain(open());
        await wire.reply('feed', { body: '1\n' });
        expect(await first).toEqual({ items: [1] });
        expect((await drain(open())).error.message).toMatch(
          /answered by an interceptor, with no body.*cache/,
        );
      });
    }

    it('if an interceptor ends with no response', async () => {
      await start(() => of());
      expect((await drain(open())).error.message).toContain('ended with no response');
    });

    it("if the client's handler is not Angular's, and sends nothing", async () => {
      await start();
      const handle = jasmine.createSpy();
      const { error } = await drain(
        open({}, below(HttpClient, { provide: HttpHandler, useValue: { handle } })),
      );
      expect(error.message).toContain("needs Angular's own HttpClient and HttpHandler");
      expect(handle).not.toHaveBeenCalled();
    });

    for (const [format, type, text, body] of [
      ['sse', 'application/json', '{"error":"quota"}', { error: 'quota' }],
      ['ndjson', 'text/html', '<title>Log in</title>', '<title>Log in</title>'],
    ] as const) {
      it(`with the body, if ${type} comes in place of ${format}`, async () => {
        await start();
        const result = drain(open({ format }));
        await wire.reply('feed', { headers: typed(type), body: text });
        const { error } = await result;
        expect([error, error.body]).toEqual([jasmine.any(ResponseValidationError), body]);
      });
    }

    it('also if such a reply has no end', async () => {
      await start();
      const result = drain(open({ format: 'sse' }));
      await wire.reply('feed', {
        headers: typed('application/x-ndjson'),
        body: '1\n2\n',
        more: true,
      });
      expect((await result).error.body).toBe('1\n2\n');
      await wire.closed('feed');
    });

    it('if the preflight of a reconnect to another origin is refused', async () => {
      await start();
      const result = drain(
        streamIn(app.ref.injector, { format: 'sse', retry: 1 }).open({ name: 'no-preflight' }),
      );
      await wire.reply('no-preflight', { headers: EVENTS, body: 'retry: 1\nid: 1\ndata: a\n\n' });
      const { items, error } = await result;
      expect([items.length, error.status]).toEqual([1, 0]);
      expect(error.message).toContain('Access-Control-Allow-Headers: Last-Event-ID');
    });
  });

  describe('goes to the backend of its own client', () => {
    const answering = (body: unknown) => () => of(new HttpResponse({ body }));
    class Subclass extends HttpXhrBackend {
      override handle = answering('1\n2\n');
    }
    const backends = {
      'that has the fields of Angular’s': () => ({
        xhrFactory: {},
        fetchImpl: {},
        handle: answering('1\n2\n'),
      }),
      'that extends Angular’s': () => new Subclass(null as never),
      'that answers with a Blob': () => ({ handle: answering(new Blob(['1\n2\n'])) }),
    };
    for (const [what, useFactory] of Object.entries(backends)) {
      it(what, async () => {
        await start();
        const client = below(provideHttpClient(withInterceptors([ours])), {
          provide: HttpBackend,
          useFactory,
        });
        expect([await drain(open({}, client)), await wire.log()]).toEqual([{ items: [1, 2] }, []]);
      });
    }

    it('that is Angular’s, over a mock of XMLHttpRequest', async () => {
      await start();
      const mock = { open: jasmine.createSpy().and.throwError('The mock was reached') };
      const build = () => mock;
      const client = below(
        provideHttpClient(withInterceptors([ours])),
        { provide: XhrFactory, useValue: { build } },
        {
          provide: HttpBackend,
          useClass: HttpXhrBackend,
        },
      );
      const { error } = await drain(open({}, client));
      expect([error.message, await wire.log()]).toEqual(['The mock was reached', []]);
    });
  });

  for (const [format, type, bytes, item] of [
    ['text', 'text/plain; charset=ISO-8859-1', [0xfc], 'ü'],
    ['ndjson', 'application/x-ndjson;charset="utf-16le"', [34, 0, 0xfc, 0, 34, 0], 'ü'],
    ['text', 'text/plain; charset=nonsense', [0xc3, 0xbc], 'ü'],
    [
      'sse',
      'text/event-stream; charset=ISO-8859-1',
      [...new TextEncoder().encode('data: ü\n\n')],
      'ü',
    ],
  ] as const) {
    it(`reads ${format} of the type ${type}`, async () => {
      await start();
      const result = drain(open({ format }));
      await wire.reply('feed', { headers: typed(type), bytes: [...bytes] });
      expect((await result).items.map((each) => each.data ?? each)).toEqual([item]);
    });
  }

  it('gives events whatever the type and the successful status', async () => {
    await start();
    const result = drain(open({ format: 'sse' }));
    await wire.reply('feed', { status: 210, headers: typed('text/plain'), body: 'data: a\n\n' });
    expect((await result).items.length).toBe(1);
  });

  describe('with the timeout that an interceptor sets', () => {
    beforeEach(async () => {
      await start((request, next) => next(request.clone({ timeout: 1000 })));
      jasmine.clock().install();
    });
    afterEach(() => jasmine.clock().uninstall());

    it('fails, and is closed, if the headers take longer', async () => {
      const reason = reasonOf(stepThrough(open())());
      await wire.arrived('feed');
      jasmine.clock().tick(1000);
      const error = await reason;
      expect([error, error.error.name]).toEqual([jasmine.any(HttpErrorResponse), 'TimeoutError']);
      await wire.closed('feed');
    });

    it('may have a body that takes longer', async () => {
      const next = stepThrough(open());
      await wire.reply('feed', { body: '1\n', more: true });
      await next();
      jasmine.clock().tick(5000);
      await wire.reply('feed', { body: '2\n' });
      expect(await next()).toBe(2);
    });
  });

  for (const [controller, baseUrl, expected] of [
    [{}, '', true],
    [{}, 'http://other.invalid', false],
    [null, '', false],
  ] as const) {
    it(`${expected ? 'has' : 'has no'} ngsw-bypass for "${baseUrl}" ${controller ? 'under' : 'without'} a service worker`, async () => {
      // The final URL counts.
      await start((request, next) => next(request.clone({ url: `${baseUrl}/feed` })));
      const fetched = spyOn(globalThis, 'fetch').and.resolveTo(new Response(''));
      Object.defineProperty(navigator, 'serviceWorker', {
        value: { controller },
        configurable: true,
      });
      await drain(open()).finally(() => Reflect.deleteProperty(navigator, 'serviceWorker'));
      expect(new Headers(fetched.calls.argsFor(0)[1]!.headers).has('ngsw-bypass')).toBe(expected);
    });
  }
});
