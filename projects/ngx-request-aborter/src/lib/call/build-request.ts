import { HttpContext, HttpRequest } from '@angular/common/http';
import { addDefaultParams } from '../url/add-default-params';
import { buildUrl } from '../url/build-url';
import { toParamRecord } from '../url/to-param-record';
import { copy } from './copy';
import type { Plan } from './plan';

/** What the caller passed. `query` never fills a placeholder. */
export interface CallInput {
  readonly params?: unknown;
  readonly query?: unknown;
  readonly body?: unknown;
}

/** Throws if the input is bad. */
export function buildRequest(plan: Plan, input: CallInput): HttpRequest<unknown> {
  const { method, options } = plan;
  let { body } = input;
  const values = addDefaultParams(toParamRecord(input.params), options.params, body);
  const query = input.query == null ? undefined : toParamRecord(input.query);
  const { url, params } = buildUrl(plan, values, query);

  if (body != null) {
    if (method === 'GET' || method === 'HEAD') {
      throw new TypeError(`${plan.where} cannot have a body. Use method "POST" with safe: true.`);
    }
    if (options.transformRequest) body = options.transformRequest(body);
    // A request that is sent later must carry the body as it was at the call.
    if (options.overlap === 'queue' || options.retry || plan.source.runtime.limit)
      body = copy(body);
  }

  return new HttpRequest(method, url, body, {
    params,
    headers: plan.headers,
    context: options.context && copyContext(options.context),
    responseType: options.responseType,
    reportProgress: options.reportProgress || !!options.onProgress,
    // The XHR backend warns of any priority.
    priority: options.priority === 'auto' ? undefined : options.priority,
    cache: options.httpCache,
    withCredentials: options.withCredentials,
    credentials: options.credentials,
    keepalive: options.keepalive,
    mode: options.mode,
    redirect: options.redirect,
    referrer: options.referrer,
    referrerPolicy: options.referrerPolicy,
    integrity: options.integrity,
    transferCache: options.transferCache as boolean | undefined,
  });
}

/** Interceptors write to a context, even by reading it. */
function copyContext(context: HttpContext): HttpContext {
  return [...context.keys()].reduce(
    (own, key) => own.set(key, context.get(key)),
    new HttpContext(),
  );
}
