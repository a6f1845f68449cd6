import { type HttpInterceptorFn, HttpResponse } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import { tap } from 'rxjs';

/** What became of one plain request on the network. */
export interface Wire {
  sends: number;
  /** The body or the error that the backend gave. */
  outcome?: unknown;
}

/** What the library handed to the backend. */
@Injectable({ providedIn: 'root' })
export class Sends {
  total = 0;
  /** By the write's number. */
  readonly ofWrite = new Map<number, number>();
  /** By the number of each open plain request. */
  readonly ofPlain = new Map<number, Wire>();
}

/**
 * Numbers every send, so it stands behind the library's interceptor. Chromium repeats a request
 * whose reused connection was reset, and the server knows such a repeat by its number.
 */
export const numberSends: HttpInterceptorFn = (request, next) => {
  const sends = inject(Sends);
  const query = new URLSearchParams(request.urlWithParams.split('?')[1]);
  const write = Number(query.get('write'));
  if (write) sends.ofWrite.set(write, (sends.ofWrite.get(write) ?? 0) + 1);
  const events = next(request.clone({ setHeaders: { 'X-Send': String(++sends.total) } }));
  const wire = sends.ofPlain.get(Number(query.get('plain')));
  if (!wire) return events;
  wire.sends++;
  return events.pipe(
    tap({
      next: (event) => event instanceof HttpResponse && (wire.outcome = event.body),
      error: (error: unknown) => (wire.outcome = error),
    }),
  );
};
