import type { HttpResponse } from '@angular/common/http';

/**
 * Whether hydration may have given a response for which nothing was sent: it has a URL but lost its
 * headers, or the page holds a server's state. Injecting `TransferState` would add it to every app.
 */
export const mayBeHydrated = (
  { url, headers }: HttpResponse<unknown>,
  window: Window | null,
): boolean =>
  (!!url && !headers.keys().length) || !!window?.document.querySelector('script[id$=-state]');
