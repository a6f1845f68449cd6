import type { HttpInterceptorFn } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';

/** What the library handed to `HttpClient`. */
@Injectable({ providedIn: 'root' })
export class Sends {
  total = 0;
  /** By the write's number. */
  readonly ofWrite = new Map<number, number>();
}

/**
 * Numbers every send. Chromium repeats a request whose reused connection was reset, and the server
 * knows such a repeat by its number.
 */
export const numberSends: HttpInterceptorFn = (request, next) => {
  const sends = inject(Sends);
  const write = Number(/[?&]write=(\d+)/.exec(request.urlWithParams)?.[1]);
  if (write) sends.ofWrite.set(write, (sends.ofWrite.get(write) ?? 0) + 1);
  return next(request.clone({ setHeaders: { 'X-Send': String(++sends.total) } }));
};
