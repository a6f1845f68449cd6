import { type HttpParameterCodec, HttpParams, HttpRequest } from '@angular/common/http';
import { encode } from '../url/param-text';
import type { Handler } from './stage';

/** Angular's own codec leaves `=` bare in a key and `;` in a value, where they can be syntax. */
const encoder: HttpParameterCodec = {
  encodeKey: encode,
  encodeValue: encode,
  decodeKey: decodeURIComponent,
  decodeValue: decodeURIComponent,
};

/** The end of a call's path. */
export const send: Handler = ({ plan, draft: { url, body, context } }) => {
  const { options } = plan;
  const request = new HttpRequest(plan.method, url.base, body, {
    params: url.query && new HttpParams({ fromObject: url.query, encoder }),
    headers: plan.headers,
    context,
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
  return plan.source.http.request(request);
};
