import { inject } from '@angular/core';
import { RequestAborterService, typed } from 'ngx-request-aborter';

export function injectTexts() {
  return inject(RequestAborterService).createResource({
    url: '/api/:name',
    schema: typed<string>(),
  });
}
