import { warnOnce } from '../checks/warn-once';
import type { TrackedRequest } from '../owners/tracked-request';
import { appEntriesOf } from '../pipeline/context-tokens';
import { createRecord, type RequestRecord, withOwnBody } from '../pipeline/request-record';
import { addDefaultParams } from '../url/add-default-params';
import { buildUrl, type BuiltUrl } from '../url/build-url';
import { toParamRecord } from '../url/to-param-record';
import type { CallSettings } from './call-settings';
import { type CallInput, checkArguments, refuseArgument } from './check-arguments';
import { findMistake } from './find-mistake';
import { isThenable } from './read-response';
import { warnOfUnusedOptions } from './warn-of-options';

/**
 * Turns a call's arguments into its record and its URL. A cache hit needs no more, so the
 * `HttpRequest` comes later. Throws if the input is bad.
 */
export function buildRecord(
  call: TrackedRequest<CallSettings>,
  input: CallInput,
): { record: RequestRecord; url: BuiltUrl } {
  const { settings } = call;
  const { method, options, template, where } = settings;
  if (template.problem) throw new TypeError(template.problem);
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
      throw new TypeError(`${where} cannot have a body. Use method "POST" with safe: true.`);
    }
    if (options.transformRequest) body = options.transformRequest(body);
    if (isThenable(body)) refuseArgument(where, body, 'the body');
  }
  if (typeof ngDevMode === 'undefined' || ngDevMode) warnOfUnusedOptions(settings, body);
  // Interceptors write to a context, even by reading it, so each call has its own.
  const context = options.context && appEntriesOf(options.context);
  const record = createRecord(call, { url: url.whole, where, body, context });
  // A read may be shared, or cut and sent again, so later changes to the body must not reach it.
  return { record: settings.isRead ? withOwnBody(record) : record, url };
}
