import { HttpBackend, type HttpInterceptorFn } from '@angular/common/http';
import { inject } from '@angular/core';
import { share } from 'rxjs';
import { LabSettings } from './lab-settings';

/**
 * Asks the server for the chosen delay. With the library off, a request goes round the library's
 * interceptor and no cancel reaches the network, as in an app that never unsubscribes.
 */
export const labInterceptor: HttpInterceptorFn = (request, next) => {
  const { libraryOn, delayMs } = inject(LabSettings);
  const delayed = request.clone({ setHeaders: { 'X-Delay': `${delayMs()}` } });
  // A stream cannot be read without the library's interceptor.
  if (libraryOn() || request.url === '/api/feed') return next(delayed);
  return inject(HttpBackend)
    .handle(delayed)
    .pipe(share({ resetOnRefCountZero: false }));
};
