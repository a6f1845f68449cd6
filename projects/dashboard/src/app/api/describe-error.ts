import { HttpErrorResponse } from '@angular/common/http';
import { TimeoutError } from 'ngx-request-aborter';

export function describeError(error: unknown): string {
  if (error instanceof TimeoutError) return 'The server did not answer in time.';
  if (!(error instanceof HttpErrorResponse)) return 'Something went wrong.';
  // A refusal says what went wrong, and what the user can change.
  const { message } = (error.error ?? {}) as { message?: string };
  if (message && error.status >= 400 && error.status < 500) return message;
  return error.status ? `The server answered ${error.status}.` : 'The server cannot be reached.';
}
