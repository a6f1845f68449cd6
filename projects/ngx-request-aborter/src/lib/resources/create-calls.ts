import { Call } from '../call/call';
import { CallSettings } from '../call/call-settings';
import { findCallSite } from '../call/call-site';
import { toChecked } from '../options/checked-options';
import type { Pipelines } from '../pipeline/pipelines';
import { createView, type ViewAction, type ViewKind } from './create-view';
import { pipelineOf } from './pipeline-of';

/** A resource or a requester: the view whose actions make calls through the policies. */
export function createCalls(
  pipelines: Pipelines,
  url: string,
  actions: readonly ViewAction[],
): object {
  const site = findCallSite(pipelines.tree, url);
  const prepare: ViewKind['prepare'] = (action, levels) => {
    const settings = new CallSettings(site, action, levels);
    const pipeline = pipelineOf(pipelines, settings);
    return (list, input) => new Call(settings, list).run(pipeline, input);
  };
  return createView({ toChecked, prepare }, site, actions);
}
