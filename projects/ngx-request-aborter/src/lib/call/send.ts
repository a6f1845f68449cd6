import { HttpParams, HttpRequest } from '@angular/common/http';
import { queryCodec } from '../url/query-codec';
import { headersFor } from './headers-for';
import type { Handler } from './stage';

/** The end of a call's path. */
export const send: Handler = ({ plan, draft: { url, body, context } }) => {
  const { options } = plan;
  // Apart from the constructor, whose type on Angular 21 lacks some of these.
  const init = {
    params: url.query && new HttpParams({ fromObject: url.query, encoder: queryCodec(url.coded) }),
    headers: headersFor(body, plan.headers),
    context,
    responseType: options.responseType,
    reportProgress: options.reportProgress || !!options.onProgress,
    reportUploadProgress: options.reportUploadProgress,
    reportDownloadProgress: options.reportDownloadProgress,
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
  };
  return plan.source.http.request(new HttpRequest(plan.method, url.base, body, init));
};
