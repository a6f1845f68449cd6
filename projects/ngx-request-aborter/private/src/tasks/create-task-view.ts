import { type Action, ActionSettings } from '../calls/action-settings';
import type { Site } from '../calls/call-site';
import { createView, type ViewKind } from '../calls/create-view';
import type { Rules } from '../checks/rules';
import { type CheckedOptions, toChecked } from '../options/checked-options';
import type { RequestList } from '../owners/request-list';
import type { TrackedRequest } from '../owners/tracked-request';
import { buildPipeline } from '../pipeline/build-pipeline';
import type { PipelineSetup } from '../pipeline/policy';
import { TASK_POLICIES } from './task-options';
import type { TaskRun } from './task-run';

/** A task or a job: a view whose one action, `execute`, starts what `toRun` makes. */
export function createTaskView<Where extends Site>(
  kind: 'task' | 'job',
  site: Where,
  options: { own: CheckedOptions; viewRules: Rules },
  toRun: (
    settings: ActionSettings<Where>,
    list: RequestList<TrackedRequest>,
    input: unknown,
  ) => TaskRun,
): object {
  const viewKind: ViewKind<Action> = {
    toChecked: (given, where) => toChecked(given, where, options.viewRules),
    prepare(action, views) {
      const settings = new ActionSettings(kind, site, action, views);
      const pipeline = buildPipeline<never, PipelineSetup>(TASK_POLICIES, settings, site.tree.host);
      return ([input], list) => toRun(settings, list, input).start(pipeline);
    },
  };
  return createView(viewKind, site, [
    { name: 'execute', method: kind, inherited: {}, own: options.own },
  ]);
}
