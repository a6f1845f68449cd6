/**
 * The default reason of an abort.
 *
 * @example
 * ```ts
 * api.abortAll(new AbortError('The user pressed Stop'));
 * ```
 */
export class AbortError extends DOMException {
  /** Not public API. The time of the latest abort, once there has been one. */
  declare static ɵlastAt: number;
  /** What caused the abort. */
  readonly kind: 'manual' | 'navigation' | 'destroyed' | 'superseded';

  constructor(message = 'This operation was aborted', kind: AbortError['kind'] = 'manual') {
    super(message, 'AbortError');
    this.kind = kind;
    AbortError.ɵlastAt = Date.now();
  }
}

/**
 * Whether `error` is an abort. It goes by name, so the browser's own count too.
 *
 * @example
 * ```ts
 * try {
 *   await api.query();
 * } catch (error) {
 *   if (!isAbortError(error)) throw error;
 * }
 * ```
 */
export function isAbortError(
  error: unknown,
): error is Error & { name: 'AbortError'; kind?: AbortError['kind'] } {
  return (error as Error | null | undefined)?.name === 'AbortError';
}
