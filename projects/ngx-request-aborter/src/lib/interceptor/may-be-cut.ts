import type { HttpRequest } from '@angular/common/http';

/** A download or a progress bar would start again from nothing, and the user would see it. */
export const mayBeCut = (
  request: HttpRequest<unknown> & {
    /** These two are Angular 22's. */
    reportUploadProgress?: boolean;
    reportDownloadProgress?: boolean;
  },
): boolean =>
  !(request.reportProgress || request.reportUploadProgress || request.reportDownloadProgress) &&
  (request.responseType === 'json' || request.responseType === 'text');
