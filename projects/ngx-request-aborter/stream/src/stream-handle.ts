import { Observable, observable } from 'rxjs';
import type { OpenStream } from './open-stream';

/** One open stream. Read it once, with `for await` or with RxJS's `from()`. */
export interface StreamHandle<T> extends AsyncIterable<T> {
  /** Closes the connection. The loop throws the reason, and an RxJS subscriber completes. */
  readonly abort: (reason?: unknown) => void;
}

export function toStreamHandle(stream: OpenStream): StreamHandle<unknown> {
  let hasReader = false;
  const iterate = () => {
    if (hasReader) {
      throw new TypeError(
        `${stream.terms.where} was read already, and keeps no items. Call open() again, or use RxJS's share().`,
      );
    }
    hasReader = true;
    return {
      next: () => stream.queue.take(),
      return: () => (stream.leave(), stream.queue.take()),
    };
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
          (error: unknown) => (stream.isAborted ? subscriber.complete() : subscriber.error(error)),
        );
      pull();
      return () => stream.leave();
    });

  return {
    abort: (reason) => stream.abort(reason),
    [Symbol.asyncIterator]: iterate,
    [observable]: toObservable,
  };
}
