import { AbortError } from 'ngx-request-aborter/core';
import type { CallInput } from '../call/draft';
import { Call } from '../call/call';
import { Outstanding } from '../call/outstanding';
import { type Action, Plan } from '../call/plan';
import type { Source } from '../call/source';
import type { RequestOptions } from '../options/request-options';
import { type Layer, toLayer } from '../options/to-layer';

/** An action as users call it. */
export interface Method extends Action {
  readonly name: string;
  readonly toInput: (args: unknown[]) => CallInput;
}

/** The object that users hold: a resource, a requester, or a view of one. */
export function createView(
  source: Source,
  methods: readonly Method[],
  views: readonly Layer[] = [],
  outstanding = source.outstanding,
): object {
  const view: Record<string, unknown> = {
    outstanding: outstanding.handles,
    pending: outstanding.pending,
    abortAll: (reason: unknown = new AbortError('Aborted all')) => outstanding.abort(reason),
    with: (options: RequestOptions) => {
      const layers = [...views, toLayer(options, `${source.url}, with()`)];
      return createView(source, methods, layers, new Outstanding(outstanding));
    },
  };

  for (const method of methods) {
    const scope = views.length ? views.at(-1)?.scope : (method.own.scope ?? method.inherited.scope);
    if (scope === 'component' && !source.component) {
      const advice =
        typeof ngDevMode === 'undefined' || ngDevMode
          ? ' needs a resource that a component created. Pass its injectAbortScope() instead'
          : ' has no component';
      throw new TypeError(`${source.url}: scope "component"${advice}.`);
    }
    // A view often serves one call, so it plans only what is called. The resource plans it all,
    // since a write must know the caches of reads that have not been made yet.
    let plan = views.length ? undefined : new Plan(source, method, views);
    const call = (...args: unknown[]) =>
      Call.start((plan ??= new Plan(source, method, views)), outstanding, method.toInput(args));
    call.abort = (reason: unknown = new AbortError('Aborted')) =>
      outstanding.abort(reason, ({ plan }) => plan.action === method);
    view[method.name] = call;
  }
  return view;
}
