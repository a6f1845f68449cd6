import {
  HttpContext,
  HttpEventType,
  type HttpHeaders,
  type HttpRequest,
} from '@angular/common/http';
import { map, Observable } from 'rxjs';
import type { Handler, HttpEvents, PolicyRequest } from '../contract/policy';
import type { RequestOptions } from '../options/request-options';
import { Pipelines } from '../pipeline/pipelines';
import { saysNoStore } from '../policies/cache/says-no-store';
import { copyContext } from '../values/copy-context';
import { copyResponse } from '../values/copy-response';
import type { PlainRequest } from './plain-request';
import { type PolicyEnd, CONTEXT_OPTIONS, type ContextOptions } from './context-options';

/** The name of plain reads that are shared and have no cache. Any write with a context outdates them. */
const UNNAMED = '';

/** These differ from one request to the next, and say nothing of the answer. */
const TRACING_HEADER =
  /^(trace(parent|state)|baggage|b3|newrelic|x-(b3|datadog)-.*|(x-|x-amzn-|x-ms-client-|uber-)?(request|correlation|trace)-?id|sentry-trace|x-cloud-trace-context)$/i;

type Options = Omit<RequestOptions, 'headers' | 'params'>;

interface PlainPolicyRequest extends PolicyRequest {
  readonly http: HttpRequest<unknown>;
  readonly wire: PolicyEnd;
}

/** Returns what takes the plain requests of one `requestContext` through its policies. */
export function policyRunner(options: Options): ContextOptions['run'] {
  /** By app, since a context at the top of a module serves all that a server renders. */
  const byApp = new WeakMap<object, Map<string, Handler<PlainPolicyRequest>>>();

  function pipelineFor(http: HttpRequest<unknown>, { tree, settings: { isRead } }: PlainRequest) {
    const priority = options.priority ?? http.priority;
    const mayPersist = !!options.cache && http.cache !== 'no-store' && !saysNoStore(http.headers);
    const variant = `${isRead} ${priority} ${mayPersist}`;
    let known = byApp.get(tree);
    if (!known) byApp.set(tree, (known = new Map()));
    let pipeline = known.get(variant);
    if (!pipeline) {
      const pipelines = tree.host.injector.get(Pipelines);
      pipeline = assemble(pipelines, options, isRead, priority, mayPersist);
      known.set(variant, pipeline);
    }
    return pipeline;
  }

  return (http, caller, wire): HttpEvents => {
    const request: PlainPolicyRequest = {
      url: http.urlWithParams,
      where: `${http.method} ${http.url}`,
      body: http.body,
      context:
        options.cache || options.share
          ? copyContext(http.context, new HttpContext()).delete(CONTEXT_OPTIONS)
          : undefined,
      notBefore: 0,
      caller,
      waiters: caller,
      http,
      wire,
    };
    const events = pipelineFor(http, caller)(request);
    if (!request.key) return events;
    return events.pipe(
      map((event) => (event.type === HttpEventType.Response ? copyResponse(event) : event)),
    );
  };
}

function assemble(
  pipelines: Pipelines,
  options: Options,
  isRead: boolean,
  priority: Options['priority'],
  mayPersist: boolean,
): Handler<PlainPolicyRequest> {
  // The XHR backend warns of any priority.
  const hint = priority === 'auto' ? undefined : priority;
  return pipelines.assemble<PlainPolicyRequest>(
    { options: { ...options, priority }, action: options, isRead },
    {
      name: UNNAMED,
      cacheNames: new Set([UNNAMED]),
      mayPersist,
      // The answer is kept as it is before the app's interceptors, so it is never one for a call.
      keys: () => (request) => {
        const { http } = request;
        const keyWith = (headers: HttpHeaders) =>
          pipelines.keysFor({ method: `plain ${http.method}`, headers, options: http })(request);
        const tracing = http.headers.keys().filter((name) => TRACING_HEADER.test(name));
        if (tracing.length && mayPersist) request.formerKey = keyWith(http.headers);
        return keyWith(tracing.reduce((headers, name) => headers.delete(name), http.headers));
      },
    },
    ({ http, wire, body, notBefore, waiters, slot }) =>
      new Observable((subscriber) => {
        const isSame = body === http.body && (hint ?? http.priority) === http.priority;
        const transferCache = notBefore ? false : undefined;
        const request =
          isSame && !notBefore ? http : http.clone({ body, priority: hint, transferCache });
        return wire.send(request, { waiters, slot, isRead }, subscriber);
      }),
  );
}
