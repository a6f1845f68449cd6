/** The reason of a timeout. A timeout is a failure, not an abort: it is never kept quiet. */
export class TimeoutError extends DOMException {
  constructor(message = 'The operation was aborted due to timeout') {
    super(message, 'TimeoutError');
  }
}

/** Whether `error` is a timeout. It goes by name, so the browser's own count too. */
export function isTimeoutError(error: unknown): error is Error & { name: 'TimeoutError' } {
  return (error as Error | null | undefined)?.name === 'TimeoutError';
}
