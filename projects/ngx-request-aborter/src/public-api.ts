export * from 'ngx-request-aborter/core';

export type { RequestEvent } from './lib/events/request-event';
export type { RequestHandle } from './lib/call/request-handle';
export type {
  AbortableResource,
  ActionConfig,
  ResourceConfig,
} from './lib/resources/abortable-resource';
export type { RequestAction } from './lib/resources/call-types';
export type { HttpRequester, HttpRequesterConfig } from './lib/resources/http-requester';
export {
  provideRequestAborter,
  type RequestAborterFeature,
} from './lib/features/provide-request-aborter';
export { withDefaults } from './lib/features/with-defaults';
export { withQuietAborts } from './lib/features/with-quiet-aborts';
export { withRequestLimit } from './lib/features/with-request-limit';
export { withTabSync } from './lib/features/with-tab-sync';
export type { OnLeave } from './lib/interceptor/on-leave';
export type { RequestAborterInterceptorOptions } from './lib/interceptor/interceptor-options';
export { requestAborterInterceptor } from './lib/interceptor/request-aborter-interceptor';
export { requestContext, type RequestContextOptions } from './lib/interceptor/request-context';
export {
  type OptimisticChange,
  requestMutation,
  type RequestMutation,
  type RequestMutationOptions,
} from './lib/mutations/request-mutation';
export type { CacheOptions, RequestOptions, RetryOptions } from './lib/options/request-options';
export { injectAbortScope } from './lib/owners/inject-abort-scope';
export { RequestAborterService } from './lib/request-aborter-service';
export { ResponseValidationError } from './lib/schema/response-validation-error';
export type { StandardSchema } from './lib/schema/standard-schema';
export { typed } from './lib/schema/typed';
export {
  requestResource,
  type RequestResourceOptions,
  type RequestResourceRef,
} from './lib/signals/request-resource';

// These link the entry points. They are not public API, and may change in any release.
export type { Activity as ɵActivity } from './lib/events/activity';
export { OwnerTree as ɵOwnerTree } from './lib/owners/owner-tree';
export type { Pages as ɵPages } from './lib/owners/pages';
export { Scope as ɵScope } from './lib/owners/scope';

// The seam of the entry point `stream`.
export { AttemptTimeoutError as ɵAttemptTimeoutError } from './lib/policies/retry/attempt-timeout-policy';
export { retryWait as ɵretryWait } from './lib/policies/retry/retry-policy';
export { createReader as ɵcreateReader } from './lib/readers/create-reader';
export { CallWithReader as ɵCallWithReader } from './lib/readers/call-with-reader';
export { validate as ɵvalidate } from './lib/schema/validate';
