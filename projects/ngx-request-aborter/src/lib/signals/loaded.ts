/** A value in a box, which stays the same object for as long as the value is kept. */
export interface Kept<T> {
  readonly value: T;
}

/** How a load ended. Angular's resource cannot hold an abort, or an error beside a value. */
export interface Loaded<T> {
  readonly status: 'idle' | 'resolved' | 'local' | 'error';
  readonly kept?: Kept<T>;
  readonly error?: Error;
  /** `cache.clear()` dropped the value. */
  readonly isCleared?: boolean;
  /** With an `id`, Angular 22 writes what a load gave into the server's page. */
  readonly toJSON?: () => undefined;
}

/** Only a value may reach the browser that way: for the rest it must load again. */
const toJSON = (): undefined => undefined;

export function succeeded<T>(value: T): Loaded<T> {
  return { status: 'resolved', kept: { value } };
}

export function failed<T>(error: unknown, before?: Loaded<T>): Loaded<T> {
  return { status: 'error', kept: before?.kept, error: toError(error), toJSON };
}

export function aborted<T>(before?: Loaded<T>): Loaded<T> {
  return before?.kept ? before : { status: 'idle', toJSON };
}

/** `HttpErrorResponse` is no `Error` but looks like one. Angular 21.0 would wrap it. */
export function toError(error: unknown): Error {
  const { name, message } = Object(error) as Partial<Error>;
  if (typeof message !== 'string') return new Error(String(error), { cause: error });
  return typeof name === 'string' ? (error as Error) : new Error(message, { cause: error });
}
