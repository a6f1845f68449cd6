// What the other entry points share. It is not public API, and may change in any release.

export { ActionSettings } from './calls/action-settings';
export { abortExcept, awaitedRequests } from './calls/awaited-requests';
export { type CallAction, CallSettings } from './calls/call-settings';
export { type CallSite, findCallSite, injectSite } from './calls/call-site';
export { Call } from './calls/call';
export type { CallInput } from './calls/check-arguments';
export { createView, type ViewKind } from './calls/create-view';
export { prepareCalls } from './calls/prepare-calls';
export { isThenable } from './calls/read-response';
export type { RequestHandle } from './calls/request-handle';
export { requesterAction } from './calls/requester-action';
export { untilResponse } from './calls/until-response';
export { urlOf } from './calls/url-of';
export { checkKnownOptions, checkOption, checkOptions } from './checks/check-options';
export {
  CAPACITY,
  DURATION,
  isBoolean,
  isObject,
  passes,
  type Rule,
  type Rules,
} from './checks/rules';
export { warnOnce } from './checks/warn-once';
export { AbortLog } from './events/abort-log';
export type { Activity } from './events/event-log';
export type { RequestEvent } from './events/request-event';
export { AppHost } from './host/app-host';
export {
  backendOf,
  injectBackendKind,
  INTERCEPTED_HANDLERS,
  kindOfBackend,
  parentOf,
} from './host/backends';
export { hasServiceWorker } from './host/has-service-worker';
export { isSameOrigin, linkTo } from './host/link-to';
export { ResourceTimings } from './host/resource-timings';
export { startTimer } from './host/start-timer';
export { APP_START, type Invalidation, Invalidations } from './invalidation/invalidations';
export { READ_WATCHERS, type ReadWatcher } from './invalidation/read-watchers';
export { type CheckedOptions, toChecked } from './options/checked-options';
export { DEFAULTS } from './options/defaults';
export { isReadMethod } from './options/is-read-method';
export { mergeOptions } from './options/merge-options';
export {
  CALL_RULES,
  callRules,
  OBJECT_OR_NULL,
  OWNER_RULES,
  rulesOf,
  TARGET_RULES,
} from './options/option-rules';
export type { CacheOptions, Params, RequestOptions, RetryOptions } from './options/request-options';
export { ClearedError } from './owners/cleared-error';
export { injectComponentScope } from './owners/component-scope';
export type { Departure, Leaving, Standing } from './owners/departure';
export { findOwner } from './owners/find-owner';
export { OwnerTree, type Stoppable } from './owners/owner-tree';
export type { Pages } from './owners/pages';
export { type Abort, pendingOf, RequestList } from './owners/request-list';
export { routeOf } from './owners/route-injectors';
export { Scope } from './owners/scope';
export {
  type Origin,
  type Outcome,
  type RequestSettings,
  TrackedRequest,
} from './owners/tracked-request';
export { buildPipeline, type Pipeline } from './pipeline/build-pipeline';
export { appEntriesOf, CONTEXT_OPTIONS, copyContext, recordOf } from './pipeline/context-tokens';
export type { HttpEvents, HttpPolicyFactory, HttpSetup } from './pipeline/http-policy';
export { fetchModeFor, mayHydrate } from './pipeline/outer-caches';
export type { PipelineSetup } from './pipeline/policy';
export { changed, createRecord, type RequestRecord, withOwnBody } from './pipeline/request-record';
export { CacheStore } from './policies/cache/cache-store';
export { limitPolicy, WAIT_FOR_SLOT } from './policies/limit/limit-policy';
export { waitForSlot } from './policies/limit/wait-for-slot';
export { overlapPolicy } from './policies/overlap/overlap-policy';
export { POLICIES } from './policies/policy-list';
export { attemptTimeoutPolicy } from './policies/retry/attempt-timeout-policy';
export { retryAfter } from './policies/retry/retry-after';
export { retryPolicy } from './policies/retry/retry-policy';
export {
  AttemptTimeoutError,
  RETRY_RULE,
  retryWait,
  toRetryOptions,
} from './policies/retry/retry-wait';
export { timeoutPolicy } from './policies/timeout/timeout-policy';
export { ResponseValidationError } from './schema/response-validation-error';
export type { StandardSchema } from './schema/standard-schema';
export { typed } from './schema/typed';
export { validate } from './schema/validate';
export { createTaskView } from './tasks/create-task-view';
export { type TaskArguments, type TaskOptions, taskRules } from './tasks/task-options';
export { TaskRun } from './tasks/task-run';
export { toParamRecord } from './url/to-param-record';
export { copy } from './values/copy';
export { show } from './values/show';
export { Connections } from './yielding/connections';
export { OrderedRead } from './yielding/ordered-read';
export { HTTP1_CONNECTIONS } from './yielding/pool';
export { RequestLimit } from './yielding/request-limit';
export { LIMIT, Scheduler } from './yielding/scheduler';
export { SilentBackendError, Transfer } from './yielding/transfer';
