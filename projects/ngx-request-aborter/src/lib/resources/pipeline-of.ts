import type { CallRequest } from '../call/build-request';
import { Call } from '../call/call';
import type { CallSettings } from '../call/call-settings';
import { send } from '../call/send';
import type { Handler, Policy } from '../contract/policy';
import type { Pipelines } from '../pipeline/pipelines';
import { saysNoStore } from '../policies/cache/says-no-store';
import { Lanes } from '../policies/overlap/lanes';
import { overlapPolicy } from '../policies/overlap/overlap-policy';

/** The overlap policy of an action, for one view. */
export function overlapOf({ action, options, site }: CallSettings): Policy {
  const lanes = (action.lanes ??= new Lanes());
  // A view may be the first to ask, and its call must meet those that are pending.
  if (options.overlap) {
    lanes.open(() =>
      [...site.requests.all].flatMap((call) =>
        call instanceof Call && call.settings.action === action
          ? [[call, call.settings.options.lane]]
          : [],
      ),
    );
  }
  return overlapPolicy(lanes, options);
}

/** The way of an action's calls: through its policies to `HttpClient`. */
export function pipelineOf(pipelines: Pipelines, settings: CallSettings): Handler<CallRequest> {
  const { options } = settings;
  const { url, cacheNames, client } = settings.site;
  const resource = {
    name: url,
    cacheNames,
    // Another client is known by identity, which a reload does not keep.
    mayPersist: client.isRoot && options.httpCache !== 'no-store' && !saysNoStore(settings.headers),
    keys: () => pipelines.keysFor(settings, client.isRoot ? undefined : client.http),
    overlap: overlapOf(settings),
  };
  return pipelines.assemble<CallRequest>(settings, resource, (request) => send(settings, request));
}
