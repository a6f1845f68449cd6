import { HttpContext, HttpEventType } from '@angular/common/http';
import { map } from 'rxjs';
import type { HttpEvents } from '../contract/policy';
import type { RequestOptions } from '../options/request-options';
import { Pipelines } from '../pipeline/pipelines';
import { copyContext } from '../values/copy-context';
import { copyResponse } from '../values/copy-response';
import { type PlainPolicyRequest, REQUEST_RULES, type RequestRules } from './request-rules';

/** The name of plain reads that are shared and have no cache. Any write with rules outdates them. */
const UNNAMED = '';

/** Takes one plain request through the policies that `rules` ask for. */
export function runPolicies(
  rules: Omit<RequestOptions, 'headers' | 'params'>,
  ...[tree, http, caller, isRead, send]: Parameters<RequestRules['run']>
): HttpEvents {
  const { method, headers, urlWithParams: url } = http;
  const { responseType, withCredentials, credentials, mode, redirect, integrity } = http;
  const priority = rules.priority ?? http.priority;
  const options = {
    ...rules,
    ...{ responseType, withCredentials, credentials, mode, redirect, integrity, priority },
    httpCache: http.cache,
  };
  const pipeline = tree.host.injector.get(Pipelines).assemble<PlainPolicyRequest>(
    // The answer is kept as it is before the app's interceptors, so it is never one for a call.
    {
      method: `plain ${method}`,
      headers,
      options,
      where: `${method} ${http.url}`,
      action: rules,
      isRead,
    },
    { name: UNNAMED, cacheNames: new Set([UNNAMED]) },
    (request) => {
      // The XHR backend warns of any priority.
      const hint = priority === 'auto' ? undefined : priority;
      return send({ ...request, http: http.clone({ body: request.body, priority: hint }) });
    },
  );

  const context = copyContext(http.context, new HttpContext()).delete(REQUEST_RULES);
  const request: PlainPolicyRequest = {
    url,
    body: http.body,
    context,
    caller,
    waiters: caller,
    http,
  };
  const events = pipeline(request);
  if (!request.key) return events;
  return events.pipe(
    map((event) => (event.type === HttpEventType.Response ? copyResponse(event) : event)),
  );
}
