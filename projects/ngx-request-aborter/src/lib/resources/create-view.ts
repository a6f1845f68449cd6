import { computed, untracked } from '@angular/core';
import { AbortError } from 'ngx-request-aborter/core';
import { Call } from '../call/call';
import type { Action, CallSettings } from '../call/call-settings';
import type { CallSite } from '../call/call-site';
import type { CallInput } from '../call/check-arguments';
import type { RequestOptions } from '../options/request-options';
import type { CheckedOptions } from '../options/checked-options';
import type { OwnedRequest } from '../owners/owned-request';
import { pendingOf, RequestList } from '../owners/request-list';

/** An action as users call it. */
export interface ViewAction extends Action {
  readonly name: string;
  readonly toInput: (args: unknown[]) => CallInput;
}

/** What sets the views of calls apart from those of streams. */
export interface ViewKind {
  /** Checks the options of `with()`. */
  toChecked(options: RequestOptions, where: string): CheckedOptions;
  /** Works an action's settings out once, and returns what makes each call. */
  prepare(
    action: Action,
    levels: readonly CheckedOptions[],
  ): (list: RequestList<OwnedRequest>, input: CallInput) => unknown;
}

/** The object that users hold: a resource, a requester, or a view of one. */
export function createView(
  kind: ViewKind,
  site: CallSite,
  actions: readonly ViewAction[],
  levels: readonly CheckedOptions[] = [],
  list = site.requests,
): object {
  const view: Record<string, unknown> = {
    outstanding: computed(() =>
      [...list.watch().all].flatMap((request) =>
        request instanceof Call ? [request.heldByOwner] : [],
      ),
    ),
    pending: pendingOf(list),
    abortAll: (reason: unknown = new AbortError('Aborted all')) => list.abort(reason),
    with: (options: RequestOptions) => {
      const more = [...levels, kind.toChecked(options, `${site.url}, with()`)];
      return createView(kind, site, actions, more, new RequestList(list));
    },
  };

  for (const action of actions) {
    const scope = levels.length
      ? levels.at(-1)?.scope
      : (action.own.scope ?? action.inherited.scope);
    if (scope === 'component' && !site.component) {
      const advice =
        typeof ngDevMode === 'undefined' || ngDevMode
          ? ' needs a resource that a component created. Pass its injectAbortScope() instead'
          : ' has no component';
      throw new TypeError(`${site.url}: scope "component"${advice}.`);
    }
    // A view often serves one call, so it prepares only what is called. The resource prepares it
    // all, since a write must know the caches of reads that have not been made yet.
    let start = levels.length ? undefined : kind.prepare(action, levels);
    // Inside `computed` or `effect` a call must neither write to the caller's graph nor join it.
    const call = (...args: unknown[]) =>
      untracked(() => (start ??= kind.prepare(action, levels))(list, action.toInput(args)));
    call.abort = (reason: unknown = new AbortError('Aborted')) =>
      list.abort(reason, ({ settings }) => (settings as CallSettings).action === action);
    view[action.name] = call;
  }
  return view;
}
