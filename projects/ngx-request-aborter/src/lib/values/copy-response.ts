import type { HttpResponse } from '@angular/common/http';
import { copy } from './copy';

/** A response whose body one caller may change. */
export function copyResponse(response: HttpResponse<unknown>): HttpResponse<unknown> {
  return response.clone({ body: copy(response.body) });
}
