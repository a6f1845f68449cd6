import type { Caller } from '../contract/caller';
import { CallerContext } from '../contract/caller-context';
import type { PolicyRequest } from '../contract/policy';
import { warnOnce } from '../options/warn-once';
import { addDefaultParams } from '../url/add-default-params';
import { buildUrl, type BuiltUrl } from '../url/build-url';
import { toParamRecord } from '../url/to-param-record';
import { copyContext } from '../values/copy-context';
import { type CallInput, checkArguments, refuseArgument } from './check-arguments';
import type { CallSettings } from './call-settings';
import { findMistake } from './find-mistake';
import { isThenable } from './read-response';

/** What one call adds to its settings. A cache hit needs no more, so the `HttpRequest` comes later. */
export interface CallRequest extends PolicyRequest {
  readonly urlParts: BuiltUrl;
  readonly context?: CallerContext;
}

/** Throws if the input is bad. */
export function buildRequest(
  settings: CallSettings,
  input: CallInput,
  caller: Caller,
): CallRequest {
  const { method, options } = settings;
  let { body } = input;
  const values = toParamRecord(input.params);
  checkArguments(settings, input, values);
  addDefaultParams(values, options.params, body);
  if (typeof ngDevMode === 'undefined' || ngDevMode) {
    const mistake = findMistake(settings, input, values, options.params);
    if (mistake) warnOnce(settings.action, mistake);
  }
  const url = buildUrl(
    settings,
    values,
    input.query == null ? undefined : toParamRecord(input.query),
  );

  if (body != null) {
    if (method === 'GET' || method === 'HEAD') {
      throw new TypeError(
        `${settings.where} cannot have a body. Use method "POST" with safe: true.`,
      );
    }
    if (options.transformRequest) body = options.transformRequest(body);
    if (isThenable(body)) refuseArgument(settings.where, body, 'the body');
  }
  // Interceptors write to a context, even by reading it, so each call has its own.
  const context = options.context && copyContext(options.context, new CallerContext());
  return {
    url: url.whole,
    where: settings.where,
    urlParts: url,
    body,
    context,
    notBefore: 0,
    caller,
    waiters: caller,
  };
}
