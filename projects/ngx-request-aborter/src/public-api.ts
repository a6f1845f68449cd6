export * from 'ngx-request-aborter/core';
export {
  type CacheOptions,
  type RequestEvent,
  type RequestHandle,
  type RequestOptions,
  ResponseValidationError,
  type RetryOptions,
  type StandardSchema,
  type TaskOptions,
  typed,
} from 'ngx-request-aborter/private';

export type {
  AbortableResource,
  ActionConfig,
  ResourceConfig,
} from './lib/create-resource/abortable-resource';
export type { RequestAction } from './lib/create-resource/call-types';
export type { HttpRequester, HttpRequesterConfig } from './lib/create-resource/http-requester';
export { createTask, type TaskConfig, type TaskRequester } from './lib/create-task/create-task';
export {
  provideRequestAborter,
  type RequestAborterFeature,
} from './lib/providers/provide-request-aborter';
export { withDefaults } from './lib/providers/with-defaults';
export { withQuietAborts } from './lib/providers/with-quiet-aborts';
export { withRequestLimit } from './lib/providers/with-request-limit';
export { withTabSync } from './lib/providers/with-tab-sync';
export type { OnLeave } from './lib/interceptor/on-leave';
export type { RequestAborterInterceptorOptions } from './lib/interceptor/interceptor-options';
export { requestAborterInterceptor } from './lib/interceptor/request-aborter-interceptor';
export { requestContext, type RequestContextOptions } from './lib/interceptor/request-context';
export {
  type OptimisticChange,
  requestMutation,
  type RequestMutation,
  type RequestMutationOptions,
} from './lib/request-mutation/request-mutation';
export { injectAbortScope } from './lib/inject-abort-scope/inject-abort-scope';
export { injectInView } from './lib/inject-in-view/inject-in-view';
export { RequestAborterService } from './lib/request-aborter-service';
export {
  requestResource,
  type RequestResourceOptions,
  type RequestResourceRef,
} from './lib/request-resource/request-resource';
