import { HttpBackend, type HttpInterceptorFn } from '@angular/common/http';
import { inject } from '@angular/core';
import { requestAborterInterceptor } from 'ngx-request-aborter';
import { share } from 'rxjs';
import { LabSettings } from './lab-settings';

const resending = requestAborterInterceptor({ resend: true });

/**
 * Asks the server for the chosen delay, and takes a request round the app's own interceptor if the
 * settings differ from the default. With the library off, no cancel reaches the network, as in an
 * app that never unsubscribes.
 */
export const labInterceptor: HttpInterceptorFn = (request, next) => {
  const { libraryOn, resend, delayMs } = inject(LabSettings);
  const backend = inject(HttpBackend);
  const delayed = request.clone({ setHeaders: { 'X-Delay': `${delayMs()}` } });
  // A stream brings its own backend.
  if (request.url === '/api/feed') return next(delayed);
  if (!libraryOn()) {
    return backend.handle(delayed).pipe(share({ resetOnRefCountZero: false }));
  }
  return resend() ? resending(delayed, (last) => backend.handle(last)) : next(delayed);
};
