import type { HttpRequest } from '@angular/common/http';
import {
  appEntriesOf,
  buildPipeline,
  changed,
  fetchModeFor,
  type HttpPolicyFactory,
  type HttpSetup,
  mayHydrate,
  overlapPolicy,
  type PipelineSetup,
  POLICIES,
  type RequestRecord,
  withOwnBody,
} from 'ngx-request-aborter/private';
import { NEVER, Observable } from 'rxjs';
import type { ClientState } from './client-state';
import type { ContextOptions } from './context-options';

/** The name of plain reads that are shared and have no cache. Any write with a context outdates them. */
const UNNAMED = '';

/** Plain requests have no action whose calls could overlap. */
export const CONTEXT_POLICIES: readonly HttpPolicyFactory[] = /* @__PURE__ */ POLICIES.filter(
  (each) => each !== overlapPolicy,
);

/** Returns what takes requests through the policies of one `requestContext`. */
export function policyRunner(options: PipelineSetup['options']): ContextOptions['run'] {
  return (request, record, way) => {
    const { tracked } = record;
    const setup = setupOf(request, options, tracked.settings.isRead);
    const pipeline = buildPipeline(CONTEXT_POLICIES, setup, tracked.tree.host);
    // An interceptor has given a call this context. The call keeps its owner, and the context's
    // signal aborts it too.
    if (record.kind === 'call' && options.signal) tracked.abortOn(options.signal);
    if (options.signal?.aborted) return NEVER;

    const { urlWithParams: url, body } = request;
    const first = changed(record, { url, body, context: appEntriesOf(request.context) });
    return pipeline(
      setup.isRead ? withOwnBody(first) : first,
      (last) =>
        new Observable((subscriber) =>
          way.send(withChanges(request, last, setup, way.client), last, subscriber),
        ),
    );
  };
}

/** Describes a plain request with the options that a resource would have for it. */
function setupOf(
  request: HttpRequest<unknown>,
  options: PipelineSetup['options'],
  isRead: boolean,
): HttpSetup {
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
