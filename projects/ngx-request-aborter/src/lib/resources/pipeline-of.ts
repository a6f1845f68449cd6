import type { CallRequest } from '../call/build-request';
import type { CallSettings } from '../call/call-settings';
import { send } from '../call/send';
import type { Handler } from '../contract/policy';
import type { Pipelines } from '../pipeline/pipelines';
import { Lanes } from '../policies/overlap/lanes';
import { overlapPolicy } from '../policies/overlap/overlap-policy';

/** By action, since its calls overlap through whichever view they are made. */
const LANES = /* @__PURE__ */ new WeakMap<object, Lanes>();

/** The way of an action's calls: through its policies to `HttpClient`. */
export function pipelineOf(pipelines: Pipelines, settings: CallSettings): Handler<CallRequest> {
  const { action, options } = settings;
  const { url, cacheNames, client } = settings.site;
  const lanes = LANES.get(action) ?? new Lanes();
  LANES.set(action, lanes);
  const resource = {
    name: url,
    cacheNames,
    client: client.isRoot ? undefined : client.http,
    overlap: overlapPolicy(lanes, options),
  };
  return pipelines.assemble(settings, resource, (request) => send(settings, request));
}
