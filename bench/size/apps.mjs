const MAIN = 'ngx-request-aborter';

const withHook = (...names) => ({
  [MAIN]: ['provideRequestAborter', ...names],
  [`${MAIN}/router`]: ['withRouteAbort'],
});
const withService = (...names) => withHook('RequestAborterService', 'withQuietAborts', ...names);
const withInterceptor = (...names) =>
  withHook('requestAborterInterceptor', 'withQuietAborts', ...names);
const withBoth = (...names) => withInterceptor('RequestAborterService', ...names);

const TANSTACK = {
  '@tanstack/angular-query-experimental': [
    'provideTanStackQuery',
    'QueryClient',
    'injectQuery',
    'injectMutation',
  ],
};

const SERVICE = 'The service, hook and quiet aborts';
const INTERCEPTOR = 'The interceptor, hook and quiet aborts';
const BOTH = 'The service';

/**
 * What is added to the baseline app. An app fails if it grows by more than `ceiling` gzipped bytes
 * over `base`, or ships a source file that matches `without`.
 */
export const APPS = [
  {
    name: SERVICE,
    imports: withService(),
    ceiling: 24_000,
    without:
      /\/(request-resource|request-mutation|interceptor|yielding|tasks|create-task|inject-in-view)\/|tab-sync/,
  },
  {
    name: 'The hook alone',
    imports: withHook(),
    ceiling: 6_500,
    without: /src\/(policies|url|calls|options)\/|abortable-promise/,
  },
  {
    name: INTERCEPTOR,
    imports: withInterceptor(),
    ceiling: 11_500,
    without:
      /src\/(policies|url|calls)\/|build-pipeline|route-injectors|abortable-promise|images\//,
  },
  { name: BOTH, base: INTERCEPTOR, imports: withBoth() },
  { name: '`requestContext`', base: INTERCEPTOR, imports: withInterceptor('requestContext') },
  {
    name: '`requestResource`',
    base: BOTH,
    imports: withBoth('requestResource'),
    without: /\/(request-mutation|inject-in-view)\/|tab-sync/,
  },
  {
    name: '`requestMutation`',
    base: '`requestResource`',
    imports: withBoth('requestResource', 'requestMutation'),
  },
  {
    name: '`injectInView`',
    base: '`requestResource`',
    imports: withBoth('requestResource', 'injectInView'),
  },
  {
    name: '`createTask`',
    base: BOTH,
    imports: withBoth('createTask'),
    without: /\/job\/src\//,
  },
  {
    name: '`createTask`, with no service',
    base: INTERCEPTOR,
    imports: withInterceptor('createTask'),
    without: /src\/policies\/(cache|share|retry)\/|build-url/,
  },
  {
    name: '`createJob`',
    base: BOTH,
    imports: { ...withBoth(), [`${MAIN}/job`]: ['createJob'] },
  },
  { name: '`withTabSync`', base: BOTH, imports: withBoth('withTabSync') },
  {
    name: '`withImageAbort`',
    base: INTERCEPTOR,
    imports: { ...withInterceptor(), [`${MAIN}/router`]: ['withRouteAbort', 'withImageAbort'] },
  },
  { name: "Angular's `httpResource`", imports: { '@angular/common/http': ['httpResource'] } },
  { name: 'TanStack Query', imports: TANSTACK },
];

/** Measured without Angular, RxJS and tslib. `mayBeLarger` is false where CI holds us to the peer. */
export const OWN_CODE = [
  { name: SERVICE, ours: withService(), peer: TANSTACK, mayBeLarger: true },
  {
    name: '`AbortablePromise` alone',
    ours: { [`${MAIN}/core`]: ['AbortablePromise'] },
    peer: { '@xuchaoqian/abortable-promise': ['AbortablePromise'] },
    mayBeLarger: false,
  },
];
