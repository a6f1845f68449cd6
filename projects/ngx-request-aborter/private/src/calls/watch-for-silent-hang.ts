import { afterNextRender } from '@angular/core';
import { isAbortError } from 'ngx-request-aborter/core';
import { warnOnce } from '../checks/warn-once';
import type { ActionSettings } from './action-settings';

/** By the last observer of an RxJS chain: how many handles it has subscribed to. */
const SUBSCRIPTIONS = /* @__PURE__ */ new WeakMap<object, number>();

/**
 * For development. Returns what to call when `subscriber` is completed with no value. It warns if a
 * navigation aborted a service's read, and whoever waited for it has not asked anew by the time that
 * the new page has rendered: a memo or a store is then left empty for good.
 */
export function watchForSilentHang(
  subscriber: object & { readonly closed: boolean },
  { scope, site, action, method }: ActionSettings,
  url: string,
): ((reason: unknown) => void) | undefined {
  // RxJS has no public way to tell that `switchMap` is about to bring the same observer back.
  let observer: { destination?: object } = subscriber as object;
  while (observer.destination) observer = observer.destination;
  const count = (SUBSCRIPTIONS.get(observer) ?? 0) + 1;
  SUBSCRIPTIONS.set(observer, count);
  if (scope || site.component) return undefined;

  const { injector, lifetime } = site.tree.host;
  const warn = (): void => {
    if (SUBSCRIPTIONS.get(observer) !== count || WARNED.has(action)) return;
    WARNED.add(action);
    warnOnce(
      action,
      `A navigation aborted ${method} ${url}, but an RxJS subscriber was still waiting, and will never get a value. If a service keeps the answer, set scope: 'app'. If a component that outlives the page needs it, use with({ scope: injectAbortScope() }).`,
    );
  };
  return (reason) => {
    const isLeft = isAbortError(reason) && reason.kind === 'navigation';
    if (isLeft && !subscriber.closed && !lifetime.destroyed) afterNextRender(warn, { injector });
  };
}

/** The actions that have warned. The text names the URL, so `warnOnce` would warn for each URL. */
const WARNED = /* @__PURE__ */ new WeakSet<object>();
