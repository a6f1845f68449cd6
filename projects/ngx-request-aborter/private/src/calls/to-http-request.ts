import { HttpContext, HttpRequest } from '@angular/common/http';
import { withRecord } from '../pipeline/context-tokens';
import { fetchModeFor, mayHydrate } from '../pipeline/outer-caches';
import type { RequestRecord } from '../pipeline/request-record';
import type { BuiltUrl } from '../url/build-url';
import { BuiltParams } from '../url/built-params';
import type { CallSettings } from './call-settings';
import { headersFor } from './headers-for';

/** What the app's interceptors get for a call. Its context carries the record. */
export function toHttpRequest(
  settings: CallSettings,
  record: RequestRecord,
  url: BuiltUrl,
): HttpRequest<unknown> {
  const { method, options, site } = settings;
  const { body } = record;
  const context = withRecord(record.context ?? new HttpContext(), record);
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
    cache: options.httpCache ?? (site.client.usesFetch ? fetchModeFor(record) : undefined),
    withCredentials: options.withCredentials,
    credentials: options.credentials,
    keepalive: options.keepalive,
    mode: options.mode,
    redirect: options.redirect,
    referrer: options.referrer,
    referrerPolicy: options.referrerPolicy,
    integrity: options.integrity,
    transferCache: mayHydrate(record) && (options.transferCache as boolean | undefined),
  };
  return new HttpRequest(method, url.base, body, init);
}
