import { type HttpEvent, HttpEventType } from '@angular/common/http';
import { map } from 'rxjs';
import { type HttpPolicyFactory, reuseOf } from '../../pipeline/http-policy';
import { changed } from '../../pipeline/request-record';
import { copy } from '../../values/copy';
import { requestKeys } from './request-key';

/** These differ from one request to the next, and say nothing of the answer. */
const TRACING_HEADER =
  /^(trace(parent|state)|baggage|b3|newrelic|x-(b3|datadog)-.*|(x-|x-amzn-|x-ms-client-|uber-)?(request|correlation|trace)-?id|sentry-trace|x-cloud-trace-context)$/i;

/**
 * Gives identical reads one `key`, by which the cache and sharing know them. Several reads may then
 * get the same response, so each gets a copy of its body.
 */
export const keyPolicy: HttpPolicyFactory = {
  rules: {},
  create(setup) {
    const { cache, joins } = reuseOf(setup);
    if (!cache && !joins) return undefined;

    // A plain request has passed the app's interceptors, which may have added such headers.
    const { kind, headers } = setup;
    const tracing =
      kind === 'plain' ? headers.keys().filter((name) => TRACING_HEADER.test(name)) : [];
    const keyOf = requestKeys(
      setup,
      tracing.reduce((rest, name) => rest.delete(name), headers),
    );
    const formerKeyOf = tracing.length ? requestKeys(setup, headers) : undefined;

    return (request, next) => {
      const key = keyOf(request);
      const events = next(changed(request, { key, formerKey: formerKeyOf?.(request) }));
      return key ? events.pipe(map(withOwnResponse)) : events;
    };
  },
};

const withOwnResponse = (event: HttpEvent<unknown>): HttpEvent<unknown> =>
  event.type === HttpEventType.Response ? event.clone({ body: copy(event.body) }) : event;
