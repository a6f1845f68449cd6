import { HttpErrorResponse } from '@angular/common/http';
import { warnOnce } from '../checks/warn-once';
import { CONTEXT_OPTIONS } from '../pipeline/context-tokens';
import type { CallSettings } from './call-settings';

// Warnings, in development, for options that do less than the user thinks.

export function warnOfUnusedOptions(settings: CallSettings, body: unknown): void {
  const { action, options, site, where } = settings;
  if (options.context?.has(CONTEXT_OPTIONS)) {
    warnOnce(
      action,
      `${where} ignores the requestContext() in its "context", which is for plain HttpClient requests. Give those options to the resource, the action or with().`,
    );
  }
  if (options.onProgress && site.client.usesFetch && isUpload(settings, body)) {
    warnOnce(
      action,
      `${where} cannot tell onProgress of its upload, as the fetch backend reports only downloads. Send it on an HttpClient with the XHR backend: withXhr() on Angular 22, no withFetch() before.`,
    );
  }
}

/** A query or an export has a body too, and wants the progress of its download. */
function isUpload({ isRead, options }: CallSettings, body: unknown): boolean {
  const isFile = [FormData, Blob, ArrayBuffer].some((type) => body instanceof type);
  if (isFile || ArrayBuffer.isView(body)) return true;
  return body != null && !isRead && !['blob', 'arraybuffer'].includes(options.responseType ?? '');
}

/** A browser refuses a large `keepalive` request just as if the network were down. */
export function warnIfOverKeepaliveCap(
  { action, options, site, where }: CallSettings,
  body: unknown,
  error: unknown,
): void {
  const hadNoAnswer = error instanceof HttpErrorResponse && !error.status;
  if (!options.keepalive || !site.client.usesFetch || body == null || !hadNoAnswer) return;
  warnOnce(
    action,
    `${where} failed with no answer. With keepalive, browsers refuse a body over 64 KiB, and count all such open requests together. If it may be that large, drop keepalive.`,
  );
}
