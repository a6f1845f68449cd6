import type { CheckedOptions } from '../options/checked-options';
import type { Action } from './action-settings';
import type { Site } from './call-site';

/** Throws if an option is valid by itself, but not with its site or with the other options. */
export function checkTogether(site: Site, action: Action, views: readonly CheckedOptions[]): void {
  const scope = views.length ? views.at(-1)?.scope : (action.own.scope ?? action.inherited.scope);
  if (scope === 'component' && !site.component) {
    const advice =
      typeof ngDevMode === 'undefined' || ngDevMode
        ? ' needs a resource that a component created. Pass its injectAbortScope() instead'
        : ' has no component';
    throw new TypeError(`${site.name}: scope "component"${advice}.`);
  }

  // A later level may leave the queue, and so make an inherited `concurrency` idle.
  const given = [action.inherited, action.own, ...views];
  if (!given.findLast((level) => level.concurrency || level.overlap)?.concurrency) return;
  if ([...site.defaults, ...given].findLast((level) => level.overlap)?.overlap !== 'queue') {
    throw new TypeError(`${site.name}: "concurrency" needs overlap: "queue" beside it.`);
  }
}
