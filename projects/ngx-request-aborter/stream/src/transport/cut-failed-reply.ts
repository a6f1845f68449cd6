import {
  HttpErrorResponse,
  type HttpEvent,
  HttpEventType,
  type HttpHeaderResponse,
} from '@angular/common/http';
import { Observable, tap } from 'rxjs';
import type { StreamCall } from '../stream-call';
import { FOR_ERROR, parseIfJson, patienceFor } from './read-for-error';

/** A backend tells of a failed status only at the body's end. This fails it if that does not come. */
export function cutFailedReply(
  events: Observable<HttpEvent<unknown>>,
  call: StreamCall,
): Observable<HttpEvent<unknown>> {
  return new Observable((subscriber) => {
    let head: HttpHeaderResponse | undefined;
    let text = '';
    const cut = (): void => {
      const url = head?.url ?? undefined;
      subscriber.error(new HttpErrorResponse({ ...head, url, error: parseIfJson(text) }));
    };
    const watch = (event: HttpEvent<unknown>): void => {
      // Not `!ok`: a native bridge may give status 0 for a success.
      if (event.type === HttpEventType.ResponseHeader && event.status >= 300) {
        head = event;
        subscriber.add(
          call.startTimer(() => call.tree.host.zone.run(cut), patienceFor(event.headers)),
        );
      } else if (head && 'partialText' in event && typeof event.partialText === 'string') {
        text = event.partialText;
        if (text.length >= FOR_ERROR.length) cut();
      }
    };
    return events.pipe(tap(watch)).subscribe(subscriber);
  });
}
