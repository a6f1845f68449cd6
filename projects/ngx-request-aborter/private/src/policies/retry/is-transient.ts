import type { HttpErrorResponse } from '@angular/common/http';

/**
 * Whether the same request can go better next time. Status 0 is a network failure, unless it is an
 * answer that fetch hides (`redirect: 'manual'`, `mode: 'no-cors'`) or a refusal by Angular itself.
 * Only an answer tells whether it was `redirected`. Angular 20 has no `responseType` to say so.
 */
export const isTransient = ({ status, redirected, error }: HttpErrorResponse): boolean =>
  status
    ? [408, 429, 500, 502, 503, 504].includes(status)
    : redirected === undefined && !/^NG0/.test(error?.message);
