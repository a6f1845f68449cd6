import {
  type HttpEvent,
  HttpEventType,
  type HttpHeaderResponse,
  HttpResponse,
} from '@angular/common/http';
import { Observable, Subscription } from 'rxjs';
import type { Body } from './body';

/**
 * Reads a backend that is not Angular's own. The events pass until one has `partialText`. Then it
 * answers, and gives the text to `keep`, who must close it. Such a backend cannot be held back.
 */
export function followProgress(
  events: Observable<HttpEvent<unknown>>,
  keep: (body: Body) => void,
): Observable<HttpEvent<unknown>> {
  return new Observable((subscriber) => {
    const wire = new Subscription();
    let head: HttpHeaderResponse | undefined;
    let isKept = false;
    let text = '';
    let position = 0;
    let end: (() => undefined) | undefined;
    let wake: (() => void) | undefined;

    const read = async (): Promise<string | undefined> => {
      while (position >= text.length) {
        if (end) return end();
        await new Promise<void>((resolve) => (wake = resolve));
      }
      const chunk = position ? text.slice(position) : text.replace(/^\uFEFF/, '');
      position = text.length;
      return chunk;
    };
    const finish = (how: () => undefined = () => undefined): void => {
      end ??= how;
      wake?.();
    };

    const next = (event: HttpEvent<unknown>): void => {
      if (event.type === HttpEventType.ResponseHeader) head = event;
      if (event.type === HttpEventType.Response && isKept) {
        if (typeof event.body === 'string' && event.body) text = event.body;
        return finish();
      }
      const partialText = 'partialText' in event && head?.ok !== false && event.partialText;
      if (!partialText) return subscriber.next(event);
      text = partialText;
      if (isKept) return wake?.();
      isKept = true;
      keep({ read, close: () => wire.unsubscribe() });
      subscriber.next(new HttpResponse({ ...head, url: head?.url ?? undefined }));
      subscriber.complete();
    };
    wire.add(
      events.subscribe({
        next,
        error: (error: unknown) => {
          subscriber.error(error);
          finish(() => {
            throw error;
          });
        },
        complete: () => {
          subscriber.complete();
          finish();
        },
      }),
    );
    return () => isKept || wire.unsubscribe();
  });
}
