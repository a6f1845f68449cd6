import { HttpContext, HttpEventType } from '@angular/common/http';
import { map } from 'rxjs';
import type { HttpEvents, PolicyRequest } from '../contract/policy';
import type { RequestOptions } from '../options/request-options';
import { Pipelines } from '../pipeline/pipelines';
import { copyContext } from '../values/copy-context';
import { copyResponse } from '../values/copy-response';
import { REQUEST_RULES, type RequestRules } from './request-rules';

/** The name of plain reads that are shared and have no cache. Any write with rules outdates them. */
const UNNAMED = '';

/** Takes one plain request through the policies that `rules` ask for. */
export function runPolicies(
  rules: Omit<RequestOptions, 'headers' | 'params'>,
  ...[http, caller, wire]: Parameters<RequestRules['run']>
): HttpEvents {
  const { isRead } = caller.terms;
  const { method, headers, urlWithParams: url } = http;
  const { responseType, withCredentials, credentials, mode, redirect, integrity } = http;
  const priority = rules.priority ?? http.priority;
  const options = {
    ...rules,
    ...{ responseType, withCredentials, credentials, mode, redirect, integrity, priority },
    httpCache: http.cache,
  };
  const pipeline = caller.tree.host.injector.get(Pipelines).assemble<PolicyRequest>(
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
    ({ body, waiters }) => {
      // The XHR backend warns of any priority.
      const hint = priority === 'auto' ? undefined : priority;
      return wire.afterPolicies(http.clone({ body, priority: hint }), waiters, isRead);
    },
  );

  const context = copyContext(http.context, new HttpContext()).delete(REQUEST_RULES);
  const request: PolicyRequest = { url, body: http.body, context, caller, waiters: caller };
  const events = pipeline(request);
  if (!request.key) return events;
  return events.pipe(
    map((event) => (event.type === HttpEventType.Response ? copyResponse(event) : event)),
  );
}
