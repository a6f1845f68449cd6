import {
  HTTP_INTERCEPTORS,
  HttpBackend,
  HttpHandler,
  type HttpInterceptorFn,
  withInterceptors,
  withInterceptorsFromDi,
} from '@angular/common/http';
import {
  assertInInjectionContext,
  EnvironmentInjector,
  type FactoryProvider,
  inject,
  type ValueProvider,
} from '@angular/core';
import {
  backendOf,
  kindOfBackend,
  OwnerTree,
  parentOf,
  warnOnce,
} from 'ngx-request-aborter/private';

// Warnings, in development, for set-ups in which the interceptor does less than the user thinks.

const NOT_INTERCEPTED =
  "requestContext() does nothing without the interceptor. Add withInterceptors([requestAborterInterceptor({ onLeave: 'keep' })]) to provideHttpClient(), last.";

/** All that `requestAborterInterceptor` has made. */
const INTERCEPTORS = /* @__PURE__ */ new WeakSet<HttpInterceptorFn>();

const CHECKED_CLIENTS = /* @__PURE__ */ new WeakSet<HttpHandler>();

/** Called by the interceptor for a request that the library acts on. It checks each client once. */
export function checkClient(tree: OwnerTree): void {
  const handler = inject(HttpHandler);
  if (!tree.host.window || CHECKED_CLIENTS.has(handler)) return;
  CHECKED_CLIENTS.add(handler);

  const injector = inject(EnvironmentInjector);
  const chain = interceptorsOf(injector).filter((each) => !isEmptyBridge(each, injector));
  const ours = chain.filter((each) => INTERCEPTORS.has(each));
  const backend = backendOf(injector);
  if (ours.length > 1) {
    warnOnce(
      tree,
      "requestAborterInterceptor() is twice on one request's way, so it counts each request twice. Keep only the root client's, which withRequestsMadeViaParent() leads to.",
    );
  } else if (ours.length && chain.at(-1) !== ours[0]) {
    warnOnce(
      tree,
      'An interceptor runs after requestAborterInterceptor(). A read that yields passes it twice, and the headers that it adds, such as Authorization, are no part of a cache key. Make its withInterceptors() the last feature of the last provideHttpClient().',
    );
  }
  if (backend && kindOfBackend(backend) === 'other' && !('expectOne' in backend)) {
    warnOnce(
      tree,
      `The HttpBackend is ${backend.constructor.name}, not Angular's fetch or XHR backend, so no read yields. If it sends real requests, make it an interceptor that runs before requestAborterInterceptor().`,
    );
  }
}

/** The interceptors that the requests of this injector's `HttpClient` pass, in their order. */
function interceptorsOf(injector: EnvironmentInjector): HttpInterceptorFn[] {
  // Angular does not export the token. The specs that run on each end of the peer range check this
  // way of finding it.
  const [{ provide }] = withInterceptors([(request, next) => next(request)]).ɵproviders as [
    ValueProvider,
  ];
  const own = new Set(injector.get<HttpInterceptorFn[]>(provide, []));
  // With `withRequestsMadeViaParent()`, the backend is the handler of an injector above.
  const backend = injector.get(HttpBackend);
  let parent = parentOf(injector);
  while (parent && parent.get(HttpHandler, null) !== backend) parent = parentOf(parent);
  return [...own, ...(parent ? interceptorsOf(parent) : [])];
}

/** `withInterceptorsFromDi()` is one function in the chain, even if there is no class for it. */
function isEmptyBridge(interceptor: HttpInterceptorFn, injector: EnvironmentInjector): boolean {
  const [{ provide }] = withInterceptorsFromDi().ɵproviders as [FactoryProvider];
  return interceptor === injector.get(provide, null) && !injector.get(HTTP_INTERCEPTORS, null);
}

/**
 * Kept for the whole browser page, since a context that is made at the top of a module belongs to
 * no app.
 */
const PAGE = { hasInterceptor: false, isWatched: false };

export function noteInterceptor(interceptor: HttpInterceptorFn): void {
  INTERCEPTORS.add(interceptor);
  PAGE.hasInterceptor = true;
}

/** Called by `requestContext`. Angular never reads a context, so its use cannot be seen. */
export function checkContextIsRead(): void {
  try {
    assertInInjectionContext(checkContextIsRead);
  } catch {
    return watchPage();
  }
  const chain = interceptorsOf(inject(EnvironmentInjector));
  if (!chain.some((each) => INTERCEPTORS.has(each))) warnOnce(inject(OwnerTree), NOT_INTERCEPTED);
}

function watchPage(): void {
  if (PAGE.hasInterceptor || PAGE.isWatched || typeof document === 'undefined') return;
  PAGE.isWatched = true;
  const look = (): void => {
    if (PAGE.hasInterceptor) return;
    if (document.querySelector('[ng-version]')) warnOnce(PAGE, NOT_INTERCEPTED);
    else if (++looks < 10) lookLater();
  };
  let looks = 0;
  // In the root zone, the timer neither keeps an app unstable nor fails a `fakeAsync` test.
  const { Zone } = globalThis as { Zone?: { root: { run(work: () => void): void } } };
  const start = (): void => void setTimeout(look, 1000);
  const lookLater = (): void => (Zone ? Zone.root.run(start) : start());
  lookLater();
}
