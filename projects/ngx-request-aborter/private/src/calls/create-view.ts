import { computed, untracked } from '@angular/core';
import { AbortError } from 'ngx-request-aborter/core';
import type { CheckedOptions } from '../options/checked-options';
import type { RequestOptions } from '../options/request-options';
import { pendingOf, RequestList } from '../owners/request-list';
import { buildPipeline } from '../pipeline/build-pipeline';
import type { HttpPolicyFactory } from '../pipeline/http-policy';
import type { Call } from './call';
import { type Action, CallSettings } from './call-settings';
import type { CallSite } from './call-site';

/** What sets the views of calls apart from those of streams. */
export interface ViewKind {
  readonly name: 'call' | 'stream';
  readonly policies: readonly HttpPolicyFactory[];
  /** Checks the options of `with()`. */
  toChecked(options: RequestOptions, where: string): CheckedOptions;
  readonly Call: typeof Call;
}

/** The object that users hold: a resource, a requester, or what `with()` makes of one. */
export function createView(
  kind: ViewKind,
  site: CallSite,
  actions: readonly Action[],
  levels: readonly CheckedOptions[] = [],
  list = site.requests,
): object {
  /** Works an action's settings and pipeline out once, and returns what makes each call. */
  const prepare = (action: Action) => {
    const settings = new CallSettings(kind.name, site, action, levels);
    const pipeline = buildPipeline(kind.policies, settings, site.tree.host);
    return (args: unknown[]) => new kind.Call(settings, list).start(pipeline, action.toInput(args));
  };

  const view: Record<string, unknown> = {
    outstanding: computed(() =>
      [...list.watch().all].flatMap((request) => (request.background ? [] : [request.heldByOwner])),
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
    // A `with()` view often serves one call, so it prepares only the actions that are called. The
    // resource prepares all of them, since a write must know the caches of reads that have not been
    // made yet.
    let start = levels.length ? undefined : prepare(action);
    // Inside `computed` or `effect` a call must neither write to the caller's graph nor join it.
    const call = (...args: unknown[]) => untracked(() => (start ??= prepare(action))(args));
    call.abort = (reason: unknown = new AbortError('Aborted')) =>
      list.abort(reason, ({ settings }) => (settings as CallSettings).action === action);
    view[action.name] = call;
  }
  return view;
}
