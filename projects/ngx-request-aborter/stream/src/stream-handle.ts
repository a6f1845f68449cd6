import type { Signal } from '@angular/core';
import { AbortError } from 'ngx-request-aborter';
import { Observable, observable } from 'rxjs';
import type { ItemQueue } from './item-queue';
import type { StreamCall } from './stream-call';

/**
 * One open stream. Read it once, with `for await` or with RxJS's `from()`.
 *
 * - It stays open until it is read or aborted. An abort drops the unread items, and so may a cut
 *   connection. A 204 has no items.
 * - A `ResponseValidationError` names its item, from 1. For HTML, or JSON in place of events, it
 *   has the reply in `body`.
 * - Such a reply, or the body of a failed status, is read for one second or about 1,000,000
 *   characters. A failure with a `Content-Length` may take longer.
 * - WebKitGTK takes a connection that the server closes early for the reply's end, which shows only
 *   if a line of NDJSON is unfinished. To be sure, send a last item that says so.
 */
export interface StreamHandle<T> extends AsyncIterable<T> {
  /** It is `'reconnecting'` from a failure that `retry` repeats until the next reply's headers. */
  readonly status: Signal<'connecting' | 'open' | 'reconnecting' | 'closed'>;
  /** Closes the connection. The loop throws the reason, and an RxJS subscriber completes. */
  readonly abort: (reason?: unknown) => void;
}

export function toStreamHandle(
  call: StreamCall,
  queue: ItemQueue,
  status: StreamHandle<unknown>['status'],
): StreamHandle<unknown> {
  let hasReader = false;
  const leave = (): void => {
    queue.close();
    call.heldByOwner.ɵleave(new AbortError('Its reader stopped'));
  };
  const iterate = () => {
    if (hasReader) {
      throw new TypeError(
        `${call.settings.where} was read already, and keeps no items. Call open() again, or use RxJS's share().`,
      );
    }
    hasReader = true;
    return { next: () => queue.take(), return: () => (leave(), queue.take()) };
  };

  // RxJS takes an async iterable by itself, but would hear of an unsubscribe only at the next item.
  const toObservable = () =>
    new Observable((subscriber) => {
      const iterator = iterate();
      const pull = (): void =>
        void iterator.next().then(
          ({ done, value }) => {
            if (done) return subscriber.complete();
            subscriber.next(value);
            pull();
          },
          (error: unknown) => (queue.wasAborted ? subscriber.complete() : subscriber.error(error)),
        );
      pull();
      return leave;
    });

  return {
    status,
    abort: call.heldByOwner.abort,
    [Symbol.asyncIterator]: iterate,
    [observable]: toObservable,
  };
}
