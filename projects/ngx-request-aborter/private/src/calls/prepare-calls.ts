import type { RequestKind } from '../owners/tracked-request';
import { buildPipeline } from '../pipeline/build-pipeline';
import type { HttpPolicyFactory } from '../pipeline/http-policy';
import type { Call } from './call';
import { type CallAction, CallSettings } from './call-settings';
import type { CallSite } from './call-site';
import type { ViewKind } from './create-view';

/** The `prepare` of a view whose calls go through `policies` to `HttpClient`. */
export function prepareCalls(
  kind: RequestKind,
  site: CallSite,
  policies: readonly HttpPolicyFactory[],
  CallClass: typeof Call,
): ViewKind<CallAction>['prepare'] {
  return (action, views) => {
    const settings = new CallSettings(kind, site, action, views);
    const pipeline = buildPipeline(policies, settings, site.tree.host);
    return (args, list) => new CallClass(settings, list).start(pipeline, action.toInput(args));
  };
}
