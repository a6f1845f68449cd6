import { HttpContext, HttpContextToken, HttpHeaders, HttpRequest } from '@angular/common/http';
import { VERSION } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { provideRequestAborter, withDefaults, withQuietAborts } from 'ngx-request-aborter';
import { setUp } from '../../../testing/set-up';

const headersOf = ({ headers }) =>
  Object.fromEntries(headers.keys().map((name) => [name.toLowerCase(), `${headers.getAll(name)}`]));

describe('options', () => {
  it('merge as defaults < resource < action < view, with headers and params by key', () => {
    const level = (name: string, keys: string) => {
      const values = Object.fromEntries([...keys].map((key) => [key, name]));
      return { headers: values, params: values, baseUrl: `/${name}` };
    };
    const app = setUp({ features: [withDefaults(level('defaults', 'abcd'))] });
    app.service
      .createResource({
        url: '/x',
        ...level('resource', 'bcd'),
        actions: { get: level('action', 'cd') },
      })
      .with({ ...level('view', 'd'), baseUrl: undefined })
      .get();
    const { request } = app.sent()[0];
    expect(request.urlWithParams).toBe('/action/x?a=defaults&b=resource&c=action&d=view');
    expect(headersOf(request)).toEqual({ a: 'defaults', b: 'resource', c: 'action', d: 'view' });
  });

  it('take headers in any letter case and container, and remove one with null', () => {
    const app = setUp();
    const api = app.service.createResource({
      url: '/x',
      headers: { 'X-A': 1, 'X-B': ['p', 'q'], 'X-C': 3 },
    });
    for (const headers of [
      { 'x-a': 'new' },
      new HttpHeaders({ 'x-A': 'new' }),
      new Headers({ 'X-a': 'new' }),
    ]) {
      api
        .with({ headers })
        .with({ headers: { 'x-c': null, 'x-b': undefined } })
        .get();
      expect(headersOf(app.sent()[0].request)).toEqual({ 'x-a': 'new', 'x-b': 'p,q' });
    }
  });

  it("pass HttpClient's own on, but never the priority 'auto'", () => {
    const app = setUp();
    const passed = {
      withCredentials: true,
      credentials: 'include',
      keepalive: true,
      mode: 'cors',
      redirect: 'error',
      referrer: '',
      // Angular 20 has no such option.
      ...(VERSION.major !== '20' && { referrerPolicy: 'origin' as const }),
      integrity: 'sha256-x',
      transferCache: false,
      responseType: 'text',
      priority: 'low',
    } as const;
    const api = app.service.createResource({ url: '/x', ...passed, httpCache: 'reload' });
    api.get();
    api.with({ priority: 'auto' }).get();
    const [first, second] = app.sent();
    // Angular 21.0 drops an empty referrer from any request.
    const { referrer } = new HttpRequest('GET', '/x', null, { referrer: '' });
    expect(first.request).toEqual(
      jasmine.objectContaining({ ...passed, referrer, cache: 'reload' }),
    );
    api.with({ referrer: '/from' }).get();
    expect(app.sent()[0].request.referrer).toBe('/from');
    expect(second.request.priority).toBeUndefined();
  });

  it('give each call its own context', () => {
    const ATTEMPTS = new HttpContextToken(() => 0);
    const count = (request, next) => {
      request.context.set(ATTEMPTS, request.context.get(ATTEMPTS) + 1);
      return next(request);
    };
    const app = setUp({ interceptors: [count] });
    const api = app.service.createResource({
      url: '/x',
      context: new HttpContext().set(ATTEMPTS, 5),
    });
    api.get();
    api.get();
    expect(app.sent().map(({ request }) => request.context.get(ATTEMPTS))).toEqual([6, 6]);
  });

  const mistakes: [config: object, message: string][] = [
    [{ url: undefined }, `createResource needs { url: '/api/…' }, but "url" is undefined.`],
    [{ timeout: -5 }, '/x: "timeout" must be 0 or more milliseconds, but got -5.'],
    [{ timeout: '5' }, '"timeout" must be 0 or more milliseconds, but got "5".'],
    [{ timout: 5 }, '/x: unknown option "timout".'],
    [{ retry: 1.5 }, '"retry" must be a whole number, 0 or more, but got 1.5.'],
    [{ retry: { delay: NaN } }, '/x, retry: "delay" must be 0 or more milliseconds, but got NaN.'],
    [{ cache: 'no-store' }, 'httpCache'],
    [{ cache: { ttl: 5 } }, '/x, cache: unknown option "ttl". Use name, maxAge,'],
    [{ cache: { storageImpl: {} } }, '"storageImpl" must be a Storage'],
    [{ observe: 'events' }, '"observe" must be one of "body", "response", but got "events".'],
    [
      { scope: 'route' },
      '"scope" must be a MagicAborter, "app", "page", "component" or "navigation"',
    ],
    [{ scope: 'component' }, 'scope "component" needs a resource that a component created'],
    [{ signal: new AbortController() }, '"signal" must be an AbortSignal'],
    [{ schema: () => 1 }, '"schema" must be typed<T>() or a Standard Schema, but got a function.'],
    [{ baseUrl: '/v1?key=1' }, '"baseUrl" must be a URL with no ? or #'],
    [
      { headers: { 'X-User': 'a\r\nX-Admin: 1' } },
      'header "X-User" needs a plain name and one line',
    ],
    [{ actions: { a: { method: 'GET /' } } }, '/x, action "a": "method" must be an HTTP method'],
    [{ actions: { a: 'GET' } }, '/x, action "a": the options must be an object, but got "GET".'],
    ...['abortAll', 'outstanding', 'pending', 'with', 'then'].map((name): [object, string] => [
      { actions: { [name]: {} } },
      `/x: "${name}" is reserved. Give the action another name.`,
    ]),
  ];
  for (const [config, message] of mistakes) {
    it(`are refused when the resource is created: ${message}`, () => {
      const { service } = setUp();
      expect(() => service.createResource({ url: '/x', ...config })).toThrowMatching((error) =>
        error.message.includes(message),
      );
    });
  }

  it('are checked in views, requesters, defaults and providers too', () => {
    const { service } = setUp();
    expect(() => service.createResource({ url: '/x' }).with({ timeout: -1 })).toThrowError(
      /with\(\): "timeout"/,
    );
    expect(() => service.createHttpRequester({ url: '/x', retry: -1 })).toThrowError(/"retry"/);
    expect(() => withDefaults({ timeout: -1 })).toThrowError(/withDefaults: "timeout"/);
    expect(() => provideRequestAborter(withQuietAborts as never)).toThrowError(/Call each/);
  });

  it("reject a view's call if its baseUrl has {braces}, and refuse a resource at once", async () => {
    const { service, sent } = setUp();
    const baseUrl = '/api/{tenant}';
    const message = '/api/{tenant}/x: placeholders are written :name, not {name}.';
    const calls = [
      service.createResource({ url: '/x' }).with({ baseUrl }).get(),
      service.createHttpRequester('/x').with({ baseUrl }).execute(),
    ];
    for (const call of calls) await expectAsync(call).toBeRejectedWithError(TypeError, message);
    expect(sent()).toEqual([]);
    expect(() => service.createResource({ url: '/x', baseUrl })).toThrowError(message);
  });

  it('abort the first call of a view whose app has ended', async () => {
    const { service } = setUp();
    const view = service.createResource({ url: '/x', cache: true }).with({ retry: 1 });
    TestBed.resetTestingModule();
    await expectAsync(view.get()).toBeRejectedWith(jasmine.objectContaining({ kind: 'destroyed' }));
  });
});
