import { HttpRequest } from '@angular/common/http';
import { CallerContext } from '../contract/caller-context';
import type { HttpEvents } from '../contract/policy';
import { BuiltParams } from '../url/built-params';
import type { CallRequest } from './build-request';
import type { CallSettings } from './call-settings';
import { headersFor } from './headers-for';
import { untilResponse } from './until-response';

/** The end of a call's way: it makes the `HttpRequest`, and gives it to the app's `HttpClient`. */
export function send(settings: CallSettings, request: CallRequest): HttpEvents {
  const events = settings.site.client.request(toHttpRequest(settings, request), settings);
  return untilResponse(events, settings.where, settings.isRead ? request.caller : undefined);
}

export function toHttpRequest(settings: CallSettings, request: CallRequest): HttpRequest<unknown> {
  const { method, options, isRead } = settings;
  const { urlParts: url, body, waiters, slot } = request;
  const context = (request.context ?? new CallerContext()).describe({
    method,
    isRead,
    waiters,
    slot,
  });
  // Apart from the constructor, whose type on Angular 21 lacks some of these.
  const init = {
    params: url.query && new BuiltParams(url),
    headers: headersFor(body, settings.headers),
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
    transferCache: !request.notBefore && (options.transferCache as boolean | undefined),
  };
  return new HttpRequest(method, url.base, body, init);
}
