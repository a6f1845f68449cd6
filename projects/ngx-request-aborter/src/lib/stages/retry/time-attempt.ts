import { type HttpEvent, HttpEventType } from '@angular/common/http';
import { Observable, tap } from 'rxjs';
import { startTimer } from '../../call/start-timer';

/**
 * Cancels `attempt` and fails with `error()` if it is not answered `ms` after it was sent. The time
 * also runs before that, as an interceptor may hang, but not while the request `isQueued`.
 */
export function timeAttempt(
  attempt: Observable<HttpEvent<unknown>>,
  ms: number,
  error: () => Error,
  isQueued: () => unknown,
): Observable<HttpEvent<unknown>> {
  return new Observable((subscriber) => {
    let answered = false;
    let stop: (() => void) | undefined;
    const restart = (): void => {
      stop?.();
      if (answered || subscriber.closed) return;
      stop = startTimer(isQueued() ? restart : () => subscriber.error(error()), ms);
    };
    const watch = ({ type }: HttpEvent<unknown>): void => {
      answered ||= type === HttpEventType.Response;
      if (answered || type === HttpEventType.Sent) restart();
    };
    attempt.pipe(tap(watch)).subscribe(subscriber);
    restart();
    return () => stop?.();
  });
}
