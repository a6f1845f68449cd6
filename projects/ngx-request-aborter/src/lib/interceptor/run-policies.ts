import type { HttpRequest } from '@angular/common/http';
import { TimeoutError } from 'ngx-request-aborter/core';
import {
  appEntriesOf,
  buildPipeline,
  changed,
  fetchModeFor,
  type HttpEvents,
  type HttpPolicyFactory,
  type HttpSetup,
  mayHydrate,
  overlapPolicy,
  type PipelineSetup,
  POLICIES,
  type RequestRecord,
  startTimer,
  withOwnBody,
} from 'ngx-request-aborter/private';
import { Observable } from 'rxjs';
import type { ClientState } from './client-state';
import type { ContextOptions, LastStep } from './context-options';

/** The name of plain reads that are shared and have no cache. Any write with a context outdates them. */
const UNNAMED = '';

/** Plain requests have no action whose calls could overlap. */
export const CONTEXT_POLICIES: readonly HttpPolicyFactory[] = /* @__PURE__ */ POLICIES.filter(
  (each) => each !== overlapPolicy,
);

type Options = PipelineSetup['options'];

/** Returns what takes requests through the policies of one `requestContext`. */
export function policyRunner(options: Options): ContextOptions['run'] {
  return (request, record, way) => {
    if (record.kind === 'plain') return runPolicies(options, request, record, way);
    // A job's requests are never cached or shared, and it has its own rules for repeating them.
    if (record.kind === 'job') {
      const send = (): HttpEvents =>
        new Observable((subscriber) => way.send(request, record, subscriber));
      return forOnePass({ timeout: options.timeout }, record, send);
    }
    // A stream's response has no body to cache or share.
    const reuse = record.kind === 'stream' ? { cache: false, share: false } : {};
    const rest = { ...options, ...reuse, timeout: undefined };
    return forOnePass(options, record, () => runPolicies(rest, request, record, way));
  };
}

function runPolicies(
  options: Options,
  request: HttpRequest<unknown>,
  record: RequestRecord,
  way: LastStep,
): HttpEvents {
  const { tracked } = record;
  const setup = setupOf(request, options, options.safe ?? tracked.settings.isRead);
  const pipeline = buildPipeline(CONTEXT_POLICIES, setup, tracked.tree.host);
  const { urlWithParams: url, body } = request;
  const first = changed(record, { url, body, context: appEntriesOf(request.context) });
  return pipeline(
    setup.isRead ? withOwnBody(first) : first,
    (last) =>
      new Observable((subscriber) =>
        way.send(withChanges(request, last, setup, way.client), last, subscriber),
      ),
  );
}

/**
 * An interceptor has given a call or a stream this context. Its `timeout` and `signal` then hold only
 * for this pass through the interceptors, as the call may be retried, or be shared with others.
 */
function forOnePass(
  { timeout, signal }: Options,
  { waiters, where }: RequestRecord,
  run: () => HttpEvents,
): HttpEvents {
  return new Observable((subscriber) => {
    const abort = (): void => [...waiters.requests].forEach((each) => each.abort(signal?.reason));
    if (signal?.aborted) return abort();
    signal?.addEventListener('abort', abort);
    subscriber.add(() => signal?.removeEventListener('abort', abort));

    const expire = () =>
      subscriber.error(new TimeoutError(`${where} timed out after ${timeout} ms`));
    if (timeout) subscriber.add(startTimer(expire, timeout));
    run().subscribe(subscriber);
  });
}

/** Describes a plain request with the options that a resource would have for it. */
function setupOf(request: HttpRequest<unknown>, options: Options, isRead: boolean): HttpSetup {
  const { method, headers } = request;
  return {
    kind: 'plain',
    method,
    headers,
    isRead,
    action: options,
    resourceName: UNNAMED,
    cacheNames: new Set([UNNAMED]),
    options: Object.assign({}, options, {
      responseType: request.responseType,
      withCredentials: request.withCredentials,
      credentials: request.credentials,
      mode: request.mode,
      redirect: request.redirect,
      integrity: request.integrity,
      httpCache: request.cache,
      priority: options.priority ?? request.priority,
    }),
  };
}

/** The request, with what the policies have decided. */
function withChanges(
  request: HttpRequest<unknown>,
  record: RequestRecord,
  { options }: HttpSetup,
  { backend }: ClientState,
): HttpRequest<unknown> {
  const { body } = record;
  // The XHR backend warns of any priority.
  const priority = options.priority === 'auto' ? request.priority : options.priority;
  const cache = request.cache ?? (backend === 'fetch' ? fetchModeFor(record) : undefined);
  const transferCache = mayHydrate(record) && request.transferCache;
  const isSame =
    body === request.body &&
    priority === request.priority &&
    cache === request.cache &&
    transferCache === request.transferCache;
  return isSame ? request : request.clone({ body, priority, cache, transferCache });
}
