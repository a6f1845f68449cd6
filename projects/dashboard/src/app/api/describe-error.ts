import { HttpErrorResponse } from '@angular/common/http';

export function describeError(error: unknown): string {
  if (!(error instanceof HttpErrorResponse)) return 'Something went wrong.';
  return error.status ? `The server answered ${error.status}.` : 'The server cannot be reached.';
}
