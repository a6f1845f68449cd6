import type { HttpRequest } from '@angular/common/http';
import { hasServiceWorker, linkTo, type ResourceTimings } from 'ngx-request-aborter/private';
import { contextOptionsOf } from './context-options';

/** Angular 22 has these two. */
interface Progress {
  reportUploadProgress?: boolean;
  reportDownloadProgress?: boolean;
}

/** Whether cutting this read frees its connection, and sending it again goes unnoticed. */
export function isRepeatable(
  request: HttpRequest<unknown> & Progress,
  timings: ResourceTimings,
): boolean {
  const { headers, responseType } = request;
  const onLeave = contextOptionsOf(request.context)?.onLeave;
  return !(
    onLeave === 'keep' ||
    // A download or a progress bar would start again from nothing.
    (responseType !== 'json' && responseType !== 'text' && onLeave !== 'yield') ||
    request.reportProgress ||
    request.reportUploadProgress ||
    request.reportDownloadProgress ||
    // The server accepts such a proof only once.
    headers.has('DPoP') ||
    headers.has('Signature') ||
    // A cut does not close these.
    request.keepalive ||
    mayBeAnsweredByWorker(request, timings)
  );
}

function mayBeAnsweredByWorker(request: HttpRequest<unknown>, timings: ResourceTimings): boolean {
  const bypassesIt =
    request.headers.has('ngsw-bypass') || request.urlWithParams.includes('ngsw-bypass');
  if (!hasServiceWorker() || bypassesIt) return false;
  return timings.mayBeAnsweredByWorker(linkTo(request.url).origin, ['fetch', 'xmlhttprequest']);
}
