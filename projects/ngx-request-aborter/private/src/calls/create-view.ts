import { computed, untracked } from '@angular/core';
import { AbortError } from 'ngx-request-aborter/core';
import type { CheckedOptions } from '../options/checked-options';
import type { RequestOptions } from '../options/request-options';
import { pendingOf, RequestList } from '../owners/request-list';
import type { TrackedRequest } from '../owners/tracked-request';
import type { Action, ActionSettings } from './action-settings';
import type { Site } from './call-site';
import { checkTogether } from './check-together';

/** What sets the views of calls, streams, tasks and jobs apart. */
export interface ViewKind<What extends Action> {
  /** Checks the options of `with()`. */
  toChecked(options: RequestOptions, where: string): CheckedOptions;
  /** Works an action's settings and pipeline out once, and returns what makes each call. */
  prepare(
    action: What,
    views: readonly CheckedOptions[],
  ): (args: unknown[], list: RequestList<TrackedRequest>) => unknown;
}

/** The object that users hold: a resource, a requester, a task, or what `with()` makes of one. */
export function createView<What extends Action>(
  kind: ViewKind<What>,
  site: Site,
  actions: readonly What[],
  levels: readonly CheckedOptions[] = [],
  list = site.requests,
): object {
  const view: Record<string, unknown> = {
    outstanding: computed(() =>
      [...list.watch().all].flatMap((request) => (request.background ? [] : [request.heldByOwner])),
    ),
    pending: pendingOf(list),
    abortAll: (reason: unknown = new AbortError('Aborted all')) => list.abort(reason),
    with: (options: RequestOptions) => {
      const more = [...levels, kind.toChecked(options, `${site.name}, with()`)];
      return createView(kind, site, actions, more, new RequestList(list));
    },
  };

  for (const action of actions) {
    checkTogether(site, action, levels);
    // A `with()` view often serves one call, so it prepares only the actions that are called. The
    // resource prepares all of them, since a write must know the caches of reads that have not been
    // made yet.
    let start = levels.length ? undefined : kind.prepare(action, levels);
    // Inside `computed` or `effect` a call must neither write to the caller's graph nor join it.
    const call = (...args: unknown[]) =>
      untracked(() => (start ??= kind.prepare(action, levels))(args, list));
    call.abort = (reason: unknown = new AbortError('Aborted')) =>
      list.abort(reason, ({ settings }) => (settings as ActionSettings).action === action);
    view[action.name] = call;
  }
  return view;
}
