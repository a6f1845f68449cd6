/** A `T` that can be aborted. */
export type Abortable<T = unknown> = T & {
  /** Stops the operation. */
  abort(reason?: unknown): void;
};

/**
 * Gives `target` an `abort` method that runs `abort`, and returns `target`.
 *
 * @example
 * ```ts
 * const socket = new WebSocket('/log');
 * injectAbortScope().collect(toAbortable(socket, () => socket.close()));
 * ```
 */
export function toAbortable<T extends object>(
  target: T,
  abort: (reason?: unknown) => void,
): Abortable<T> {
  if (Object(target) !== target || typeof abort !== 'function') {
    throw new TypeError(
      'toAbortable needs an object and a function. For a timer: toAbortable({}, () => clearTimeout(id)).',
    );
  }
  return Object.assign(target, { abort });
}

export function isAbortable(value: unknown): value is Abortable {
  return typeof (value as Abortable | null | undefined)?.abort === 'function';
}
