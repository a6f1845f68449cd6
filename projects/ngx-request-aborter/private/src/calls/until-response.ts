import { type HttpEvent, HttpEventType } from '@angular/common/http';
import { Observable, type Subscriber } from 'rxjs';
import { runInBackground } from '../owners/run-in-background';
import type { TrackedRequest } from '../owners/tracked-request';
import type { HttpEvents } from '../pipeline/http-policy';

/**
 * The events up to the first response. It unsubscribes one microtask after that. So interceptors
 * still see a completion that follows at once, but a `token$.pipe(switchMap(…))` cannot send the
 * request again.
 *
 * @param reader - The call, if it is a read. If an interceptor answers before anything is sent, as a
 * cache that refreshes itself does, the read runs on under its owner until the next response.
 */
export function untilResponse(
  events: HttpEvents,
  where: string,
  reader?: TrackedRequest,
): HttpEvents {
  return new Observable((first) => {
    let listener: Subscriber<HttpEvent<unknown>> = first;
    let isAnswered = false;
    let mayRunOn = !!reader;
    /** Cancels only before the response. After it, `leave` or the background read unsubscribes. */
    const cancelFor = (own: object) => (): void => {
      if (listener === own && !isAnswered) wire.unsubscribe();
    };

    const runOn = (): HttpEvents =>
      new Observable((subscriber) => {
        listener = subscriber;
        isAnswered = mayRunOn = false;
        return cancelFor(subscriber);
      });
    const offerRest = (): void => {
      if (isAnswered && mayRunOn && !wire.closed) runInBackground(reader as TrackedRequest, runOn);
    };
    const leave = (): void => {
      offerRest();
      if (isAnswered) wire.unsubscribe();
    };

    const wire = events.subscribe({
      next: (event) => {
        const isResponse = event.type === HttpEventType.Response;
        if (isAnswered ? isResponse : event.type === HttpEventType.Sent) mayRunOn = false;
        if (isAnswered) return;
        if (!isResponse) return listener.next(event);
        isAnswered = true;
        // Queued first, so that it runs before the caller's own callbacks.
        void Promise.resolve().then(leave);
        listener.next(event);
        listener.complete();
      },
      error: (error: unknown) => listener.error(error),
      // Nobody waits for the response of a read that runs on.
      complete: () =>
        listener === first && !isAnswered
          ? listener.error(
              new Error(`${where} ended with no response. An interceptor must emit one or throw.`),
            )
          : listener.complete(),
    });
    // The background read starts now, as its owner may be destroyed before the microtask.
    offerRest();
    return cancelFor(first);
  });
}
