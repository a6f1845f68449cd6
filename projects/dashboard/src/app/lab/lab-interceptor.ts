import { HttpBackend, HttpContext, type HttpInterceptorFn } from '@angular/common/http';
import { inject } from '@angular/core';
import { share } from 'rxjs';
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
    return backend.handle(delayed).pipe(share({ resetOnRefCountZero: false }));
  }
  // Without its context, the report is an app that has run `ng add` and made no other edit.
  const hasNoOwner = !reportHasOwner() && request.url.endsWith('/summary');
  return next(hasNoOwner ? delayed.clone({ context: new HttpContext() }) : delayed);
};
