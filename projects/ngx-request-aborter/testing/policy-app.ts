import { provideLocationMocks } from '@angular/common/testing';
import type { TestRequest } from '@angular/common/http/testing';
import { TestBed } from '@angular/core/testing';
import { provideRouter, Router, type Routes } from '@angular/router';
import type { ResourceConfig } from 'ngx-request-aborter';
import { withRouteAbort } from 'ngx-request-aborter/router';
import { setUp } from './set-up';

// Code that WebKit has optimised goes on using a built-in getter after a spy has replaced it.
for (const name of ['localStorage', 'sessionStorage'] as const) {
  const storage = window[name];
  Object.defineProperty(window, name, { get: () => storage });
}

type Options = NonNullable<Parameters<typeof setUp>[0]>;

/** `setUp`, with the short cuts that the specs of the policies and the cache share. */
export function policyApp(options?: Options) {
  const app = setUp(options);
  /** The one request that was sent since the last look. */
  const only = (): TestRequest => app.http.expectOne(() => true);
  return {
    ...app,
    only,
    urls: () => app.sent().map(({ request }) => request.urlWithParams),
    /** A resource at `/items/:id`. It has no types, as its config is not a literal. */
    items: (config: Partial<ResourceConfig> = {}): any =>
      app.service.createResource({ url: '/items/:id', ...config } as never),
    /** Answers the one request that `handle` caused. */
    answer(handle: Promise<any>, ...reply: Parameters<TestRequest['flush']>): Promise<any> {
      only().flush(...reply);
      return handle;
    },
  };
}

/** The same with a router that has the pages `/a` and `/b`. */
export function routedPolicyApp({ features = [], ...rest }: Options = {}, page: Routes[0] = {}) {
  const routes = ['a', 'b'].map((path) => ({ path, children: [], ...page }));
  const app = policyApp({
    ...rest,
    features: [withRouteAbort(), ...features],
    providers: [provideRouter(routes), provideLocationMocks()],
  });
  return { ...app, router: TestBed.inject(Router) };
}

export function failWith(request: TestRequest, status: number, headers = {}): void {
  if (status) request.flush('failed', { status, statusText: 'Failed', headers });
  else request.error(new ProgressEvent('error'));
}

/** An async schema that passes every value, once `finish` is called. */
export function slowSchema() {
  const waiting: (() => void)[] = [];
  const validate = (value: unknown) =>
    new Promise<{ value: unknown }>((resolve) => waiting.push(() => resolve({ value })));
  return {
    schema: { '~standard': { version: 1 as const, vendor: 'test', validate } },
    finish: () => waiting.splice(0).forEach((go) => go()),
  };
}
