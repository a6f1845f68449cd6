import { APP_ID, inject, provideEnvironmentInitializer } from '@angular/core';
import { CacheStore } from 'ngx-request-aborter/private';
import type { RequestAborterFeature } from './provide-request-aborter';

/** A message is a list of cache names, in which `null` stands for `clear()`. */
type Names = (string | null)[];

/**
 * Lets invalidations and `cache.clear()` reach the app's other tabs. Only names cross, never data.
 *
 * The tabs meet on a `BroadcastChannel` named after Angular's `APP_ID`, so give two apps on one
 * origin different ids. On the server, and in a browser with no such channel, it does nothing.
 *
 * @example
 * ```ts
 * provideRequestAborter(withRouteAbort(), withTabSync());
 * ```
 */
export function withTabSync(): RequestAborterFeature {
  return { ɵproviders: [provideEnvironmentInitializer(syncTabs)] };
}

function syncTabs(): void {
  // Through the store, so that it exists: a tab that has read nothing yet may still hold records.
  const { host, invalidations } = inject(CacheStore);
  const channel = openChannel(host.window, `ngx-request-aborter:${inject(APP_ID)}`);
  if (!channel) return;

  // The names of one write go together, so that they cost the other tabs one load.
  const outbox = new Set<string | null>();
  const flush = (): void => {
    if (outbox.size) channel.postMessage([...outbox]);
    outbox.clear();
  };
  const sending = invalidations.events.subscribe(({ name, isFromAnotherTab }) => {
    if (isFromAnotherTab) return;
    if (!outbox.size) host.inBackground(() => queueMicrotask(flush));
    outbox.add(name ?? null);
  });

  host.inBackground(() => {
    channel.onmessage = ({ data }: MessageEvent<unknown>) => {
      if (isNames(data)) for (const name of data) invalidations.invalidate(name ?? undefined, true);
    };
  });

  host.lifetime.onDestroy(() => {
    sending.unsubscribe();
    flush();
    channel.close();
  });
}

/** There is none on the server, where it would join all users, and a browser may lack or refuse it. */
function openChannel(window: typeof document.defaultView, name: string): BroadcastChannel | null {
  try {
    return window && new window.BroadcastChannel(name);
  } catch {
    return null;
  }
}

function isNames(data: unknown): data is Names {
  // Spread, since `every` skips holes, which would be taken for `clear()`.
  return (
    Array.isArray(data) && [...data].every((name) => name === null || typeof name === 'string')
  );
}
