import { HttpContext } from '@angular/common/http';
import { addDefaultParams } from '../url/add-default-params';
import { buildUrl, type BuiltUrl } from '../url/build-url';
import { toParamRecord } from '../url/to-param-record';
import { copy } from './copy';
import type { Plan } from './plan';

/** What the caller passed. `query` never fills a placeholder. */
export interface CallInput {
  readonly params?: unknown;
  readonly query?: unknown;
  readonly body?: unknown;
}

/** What one call adds to its plan. A cache hit needs no more, so the `HttpRequest` comes later. */
export interface Draft {
  readonly url: BuiltUrl;
  readonly body: unknown;
  readonly context?: HttpContext;
}

/** Throws if the input is bad. */
export function toDraft(plan: Plan, input: CallInput): Draft {
  const { method, options } = plan;
  let { body } = input;
  const values = addDefaultParams(toParamRecord(input.params), options.params, body);
  const url = buildUrl(plan, values, input.query == null ? undefined : toParamRecord(input.query));

  if (body != null) {
    if (method === 'GET' || method === 'HEAD') {
      throw new TypeError(`${plan.where} cannot have a body. Use method "POST" with safe: true.`);
    }
    if (options.transformRequest) body = options.transformRequest(body);
    // A request that is sent later must carry the body as it was at the call.
    const mayWait = options.overlap === 'queue' || options.retry || plan.source.runtime.limit;
    if (mayWait) body = copy(body);
  }
  return { url, body, context: options.context && copyContext(options.context) };
}

/** Interceptors write to a context, even by reading it. */
function copyContext(context: HttpContext): HttpContext {
  return [...context.keys()].reduce(
    (own, key) => own.set(key, context.get(key)),
    new HttpContext(),
  );
}
