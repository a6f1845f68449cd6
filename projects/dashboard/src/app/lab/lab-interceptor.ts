import type { HttpInterceptorFn } from '@angular/common/http';
import { inject } from '@angular/core';
import { NEVER, of, share } from 'rxjs';
import { LabSettings } from './lab-settings';

/**
 * Asks the server for the chosen delay. With aborting off, it keeps a cancel from reaching the
 * network, as in an app that awaits `firstValueFrom(http.get(…))` and drops the late answer.
 */
export const labInterceptor: HttpInterceptorFn = (request, next) => {
  const { aborting, delayMs } = inject(LabSettings);
  const delayed = request.clone({ setHeaders: { 'X-Delay': `${delayMs()}` } });
  // Decided when the cancel comes, so that the switch also applies to requests in flight.
  return next(delayed).pipe(share({ resetOnRefCountZero: () => (aborting() ? of(true) : NEVER) }));
};
