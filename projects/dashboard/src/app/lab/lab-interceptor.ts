import { HttpBackend, type HttpInterceptorFn, HttpResponse } from '@angular/common/http';
import { inject } from '@angular/core';
import { RequestAborterService, requestContext } from 'ngx-request-aborter';
import { of, share } from 'rxjs';
import { LabSettings } from './lab-settings';

/**
 * Asks the server for the chosen delay. With the library off, it takes a request round the library's
 * interceptor, and no cancel reaches the network, as in an app that never unsubscribes.
 */
export const labInterceptor: HttpInterceptorFn = (request, next) => {
  const { libraryOn, reportHasOwner, delayMs } = inject(LabSettings);
  const backend = inject(HttpBackend);
  const delayed = request.clone({ setHeaders: { 'X-Delay': `${delayMs()}` } });
  // A stream brings its own backend.
  if (request.url === '/api/feed') return next(delayed);
  if (!libraryOn()) {
    // Such an app only stops polling its jobs, which keep their slots until their leases end.
    if (request.method === 'DELETE') return of(new HttpResponse({ status: 204 }));
    return backend.handle(delayed).pipe(share({ resetOnRefCountZero: false }));
  }
  if (reportHasOwner() || !request.url.endsWith('/summary')) return next(delayed);
  // These reads outlive their page, as in an app that has only run `ng add`. They count as pending,
  // so the signal lets "Abort all" end them.
  const { signal } = inject(RequestAborterService).root;
  return next(delayed.clone({ context: requestContext({ signal }) }));
};
