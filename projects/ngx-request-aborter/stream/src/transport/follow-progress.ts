import {
  type HttpEvent,
  HttpEventType,
  type HttpHeaderResponse,
  HttpResponse,
} from '@angular/common/http';
import { Observable, Subscription } from 'rxjs';
import type { Body } from './fetch-body';

/**
 * Reads a backend that is not Angular's own. The events pass until one has `partialText`. Then it
 * answers, and gives the text to `keep`, who must close it. Such a backend cannot be slowed down
 * for a slow reader.
 */
export function followProgress(
  events: Observable<HttpEvent<unknown>>,
  keep: (body: Body) => void,
  isBackend?: boolean,
): Observable<HttpEvent<unknown>> {
  return new Observable((subscriber) => {
    const wire = new Subscription();
    /** Each gives a chunk or the end, or throws. */
    const steps: (() => string | undefined)[] = [];
    let head: HttpHeaderResponse | undefined;
    /** Each event has all the text so far. A chunk cut from it early would keep that copy alive. */
    let latest = '';
    let wake: (() => void) | undefined;

    const put = (step: () => string | undefined): void => (steps.push(step), wake?.());
    const read = async (): Promise<string | undefined> => {
      if (!steps.length) await new Promise<void>((resolve) => (wake = resolve));
      return steps.shift()?.();
    };
    const next = (event: HttpEvent<unknown>): void => {
      const isLast = event.type === HttpEventType.Response;
      if (event.type === HttpEventType.ResponseHeader) head = event;
      // A backend's empty reply is really empty, unlike one that an interceptor makes up.
      if (isLast && isBackend && !latest) keep(wholeBody(event.body));
      const text = isLast ? latest && event.body : 'partialText' in event && event.partialText;
      if (!text || typeof text !== 'string' || head?.ok === false) return subscriber.next(event);

      const [from, to] = [latest.length, text.length];
      if (to > from) latest = text;
      put(() => (from ? latest.slice(from, to) : latest.slice(0, to).replace(/^\uFEFF/, '')));
      if (isLast) put(() => undefined);
      if (from) return;
      keep({ read, close: () => (wire.unsubscribe(), put(() => undefined)) });
      subscriber.next(new HttpResponse({ ...head, url: head?.url ?? undefined }));
      subscriber.complete();
    };
    const error = (error: unknown): void => {
      subscriber.error(error);
      put(() => {
        throw error;
      });
    };
    const complete = (): void => (subscriber.complete(), put(() => undefined));
    wire.add(events.subscribe({ next, error, complete }));
    return () => latest || wire.unsubscribe();
  });
}

/** A reply that came in one piece. A mock may give it as bytes, or as a value. */
export function wholeBody(body: unknown): Body {
  const isRaw = typeof body === 'string' || body instanceof Blob || body instanceof ArrayBuffer;
  const chunks = body == null ? [] : [isRaw ? body : JSON.stringify(body)];
  const read = async (chunk = chunks.pop()) =>
    typeof chunk === 'object' ? new Blob([chunk]).text() : chunk?.replace(/^\uFEFF/, '');
  return { read, close: () => undefined };
}
