// What the entry point `stream` builds on. It is not public API, and may change in any release.
export { buildRequest as ɵbuildRequest } from './lib/call/build-request';
export { CallSettings as ɵCallSettings } from './lib/call/call-settings';
export { type CallSite as ɵCallSite, findCallSite as ɵfindCallSite } from './lib/call/call-site';
export { toHttpRequest as ɵtoHttpRequest } from './lib/call/send';
export { untilResponse as ɵuntilResponse } from './lib/call/until-response';
export { startTimer as ɵstartTimer } from './lib/host/start-timer';
export { hasInterceptor as ɵhasInterceptor } from './lib/interceptor/interceptor-chain';
export type { StreamRequest as ɵStreamRequest } from './lib/interceptor/stream-request';
export { REQUESTER as ɵREQUESTER } from './lib/options/check-options';
export { type Layer as ɵLayer, toLayer as ɵtoLayer } from './lib/options/to-layer';
export { findOwner as ɵfindOwner } from './lib/owners/find-owner';
export { pendingOf as ɵpendingOf, RequestList as ɵRequestList } from './lib/owners/request-list';
export { TrackedRequest as ɵTrackedRequest } from './lib/owners/tracked-request';
export { AttemptTimeoutError as ɵAttemptTimeoutError } from './lib/policies/retry/attempt-timeout-policy';
export { retryWait as ɵretryWait } from './lib/policies/retry/retry-policy';
export type {
  Merge as ɵMerge,
  OnlyKnown as ɵOnlyKnown,
  SchemaOutput as ɵSchemaOutput,
} from './lib/resources/call-types';
export { urlOf as ɵurlOf } from './lib/resources/url-of';
export { validate as ɵvalidate } from './lib/schema/validate';
export { copy as ɵcopy } from './lib/values/copy';
export { show as ɵshow } from './lib/values/show';
