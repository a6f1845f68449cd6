import type { Injector } from '@angular/core';
import { BrowserState } from './browser-state';
import type { Loads } from './loads';

export type ReloadOn = readonly ('visible' | 'online')[];

const CAUSES = { visible: 'tab visible', online: 'back online' };

/** Listens outside an effect, which would miss a return while its view is detached. */
export function reloadOn<T, P>(
  loads: Loads<T, P>,
  events: ReloadOn,
  isLive: boolean | undefined,
  injector: Injector,
): { destroy(): void } {
  const listening = injector.get(BrowserState).returns.subscribe((event) => {
    if (!events.includes(event)) return;
    if (isLive) loads.requireFresh();
    loads.outdate(CAUSES[event]);
  });
  return { destroy: () => listening.unsubscribe() };
}
