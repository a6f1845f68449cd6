import { linkedSignal, type Signal } from '@angular/core';

/** A symbol, so that a server render does not serialize it: the browser has another clock. */
export const BEGAN = /* @__PURE__ */ Symbol();

/** A value in a box, which stays the same object for as long as the value is kept. */
export interface Kept<T> {
  readonly value: T;
  /** When its load began. It has the writes that had ended by then. */
  readonly [BEGAN]?: number;
}

/** How a load ended. Angular's resource cannot hold an abort, or an error beside a value. */
export interface Loaded<T> {
  /** It is `'loading'` if the load for new params was put off. */
  readonly status: 'idle' | 'loading' | 'resolved' | 'local' | 'error';
  readonly kept?: Kept<T>;
  readonly error?: Error;
  /** Set if the load was aborted. The rest is then what there was before it. */
  readonly abort?: { readonly reason: unknown };
  /** `cache.clear()` dropped the value. */
  readonly isCleared?: boolean;
  /** With an `id`, Angular 22 writes what a load gave into the server's page. */
  readonly toJSON?: () => undefined;
}

/** Keeps an error or an abort out of the server's page, so that the browser loads again. */
const toJSON = (): undefined => undefined;

export function withValue<T>(status: 'resolved' | 'local', value: T, began: number): Loaded<T> {
  return { status, kept: { value, [BEGAN]: began } };
}

export function failed<T>(error: unknown, before?: Loaded<T>): Loaded<T> {
  return { status: 'error', kept: before?.kept, error: toError(error), toJSON };
}

export const PUT_OFF: Loaded<never> = { status: 'loading', toJSON };

/** For a load that brought nothing to show. */
export function unchanged<T>(before?: Loaded<T>): Loaded<T> {
  return before?.kept ? { ...before, abort: undefined } : { status: 'idle', toJSON };
}

export function aborted<T>(reason: unknown, before?: Loaded<T>): Loaded<T> {
  return { ...unchanged(before), abort: { reason }, toJSON };
}

/** Reads what a `stream` function gave. An item that is an abort leaves the value that was shown. */
export function fromStream<T>(
  items: unknown,
  began: number,
  isAbort: (error: unknown) => boolean,
): Signal<Loaded<T>> {
  return linkedSignal<{ value?: T; error?: unknown }, Loaded<T>>({
    source: () => (items as Signal<object> | undefined)?.() ?? {},
    computation: ({ value, error }, shown) => {
      if (error === undefined) return withValue('resolved', value as T, began);
      return isAbort(error) ? aborted(error, shown?.value) : failed(error);
    },
  });
}

/** `HttpErrorResponse` is no `Error` but looks like one. Angular 21.0 would wrap it. */
export function toError(error: unknown): Error {
  const { name, message } = Object(error) as Partial<Error>;
  if (typeof message !== 'string') return new Error(String(error), { cause: error });
  return typeof name === 'string' ? (error as Error) : new Error(message, { cause: error });
}
