import { HttpContext } from '@angular/common/http';
import { warnOnce } from '../options/warn-once';
import { addDefaultParams } from '../url/add-default-params';
import { buildUrl, type BuiltUrl } from '../url/build-url';
import { toParamRecord } from '../url/to-param-record';
import { type CallInput, checkArguments, refuseArgument } from './check-arguments';
import { copy } from './copy';
import { findMistake } from './find-mistake';
import type { Plan } from './plan';
import { isThenable } from './read-response';

export type { CallInput };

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
  const values = toParamRecord(input.params);
  checkArguments(plan, input, values);
  addDefaultParams(values, options.params, body);
  if (typeof ngDevMode === 'undefined' || ngDevMode) {
    const mistake = findMistake(plan, input, values, options.params);
    if (mistake) warnOnce(plan.action, mistake);
  }
  const url = buildUrl(plan, values, input.query == null ? undefined : toParamRecord(input.query));

  if (body != null) {
    if (method === 'GET' || method === 'HEAD') {
      throw new TypeError(`${plan.where} cannot have a body. Use method "POST" with safe: true.`);
    }
    if (options.transformRequest) body = options.transformRequest(body);
    if (isThenable(body)) refuseArgument(plan.where, body, 'the body');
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
