/**
 * The reason of a timeout. A timeout is a failure, not an abort: it is never kept quiet.
 *
 * @example
 * ```ts
 * const call = api.query();
 * setTimeout(() => call.abort(new TimeoutError('The list took too long')), 5000);
 * ```
 */
export class TimeoutError extends DOMException {
  constructor(message = 'The operation was aborted due to timeout') {
    super(message, 'TimeoutError');
  }
}

/**
 * Whether `error` is a timeout. It goes by name, so the browser's own count too.
 *
 * @example
 * ```ts
 * try {
 *   await api.with({ timeout: 5000 }).query();
 * } catch (error) {
 *   if (!isTimeoutError(error)) throw error;
 *   console.warn('The server is slow.');
 * }
 * ```
 */
export function isTimeoutError(error: unknown): error is Error & { name: 'TimeoutError' } {
  return (error as Error | null | undefined)?.name === 'TimeoutError';
}
