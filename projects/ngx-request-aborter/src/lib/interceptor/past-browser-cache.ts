import type { HttpRequest } from '@angular/common/http';
import { isSameOrigin } from 'ngx-request-aborter/private';

/**
 * Makes the browser ask the server for a read on XHR, which has no `cache` mode. Another origin might
 * not allow these headers, so they are added last, when the request has its final URL.
 */
export function pastBrowserCache(request: HttpRequest<unknown>): HttpRequest<unknown> {
  const hasOwnRule = request.cache || request.headers.has('Cache-Control');
  // A download is often redirected to another origin.
  const isDownload = request.responseType === 'blob' || request.responseType === 'arraybuffer';
  if (hasOwnRule || isDownload || !isSameOrigin(request.url)) return request;
  return request.clone({
    setHeaders: {
      // Not `no-cache`, which would keep Angular's transfer cache from answering too.
      'Cache-Control': 'max-age=0',
      // WebKit's memory cache ignores that, but answers only a request with the same headers.
      'X-Cache-Buster': `${Math.random()}`,
    },
  });
}
