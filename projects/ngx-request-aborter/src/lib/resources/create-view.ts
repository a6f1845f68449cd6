import { computed } from '@angular/core';
import { AbortError } from 'ngx-request-aborter/core';
import { Call } from '../call/call';
import { type Action, CallSettings } from '../call/call-settings';
import type { CallSite } from '../call/call-site';
import type { CallInput } from '../call/check-arguments';
import type { RequestOptions } from '../options/request-options';
import { type Layer, toLayer } from '../options/to-layer';
import { pendingOf, RequestList } from '../owners/request-list';
import type { Pipelines } from '../pipeline/pipelines';
import { pipelineOf } from './pipeline-of';

/** An action as users call it. */
export interface ViewAction extends Action {
  readonly name: string;
  readonly toInput: (args: unknown[]) => CallInput;
}

/** The object that users hold: a resource, a requester, or a view of one. */
export function createView(
  pipelines: Pipelines,
  site: CallSite,
  actions: readonly ViewAction[],
  layers: readonly Layer[] = [],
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
      const more = [...layers, toLayer(options, `${site.url}, with()`)];
      return createView(pipelines, site, actions, more, new RequestList(list));
    },
  };

  for (const action of actions) {
    const scope = layers.length
      ? layers.at(-1)?.scope
      : (action.own.scope ?? action.inherited.scope);
    if (scope === 'component' && !site.component) {
      const advice =
        typeof ngDevMode === 'undefined' || ngDevMode
          ? ' needs a resource that a component created. Pass its injectAbortScope() instead'
          : ' has no component';
      throw new TypeError(`${site.url}: scope "component"${advice}.`);
    }
    const prepare = () => {
      const settings = new CallSettings(site, action, layers);
      return { settings, pipeline: pipelineOf(pipelines, settings) };
    };
    // A view often serves one call, so it prepares only what is called. The resource prepares it
    // all, since a write must know the caches of reads that have not been made yet.
    let prepared = layers.length ? undefined : prepare();
    const call = (...args: unknown[]) => {
      const { settings, pipeline } = (prepared ??= prepare());
      return Call.start(settings, pipeline, list, action.toInput(args));
    };
    call.abort = (reason: unknown = new AbortError('Aborted')) =>
      list.abort(reason, ({ terms }) => (terms as CallSettings).action === action);
    view[action.name] = call;
  }
  return view;
}
