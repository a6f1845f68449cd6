import { cacheStage } from '../stages/cache/cache-stage';
import { overlapStage } from '../stages/overlap/overlap-stage';
import { retryStage } from '../stages/retry/retry-stage';
import { timeoutStage } from '../stages/timeout/timeout-stage';
import type { Plan } from './plan';
import { send } from './send';
import type { Handler } from './stage';

/** The path of a call, from the caller to `HttpClient`. A stage that is not asked for is not in it. */
export function buildPipeline(plan: Plan): Handler {
  const { runtime } = plan.source;
  const stages = [timeoutStage(plan), overlapStage(plan), cacheStage(plan), retryStage(plan)];
  // Looked up at each call: an initializer may create a resource before the limit is installed.
  const limited: Handler = (call) => (runtime.limit?.(send) ?? send)(call);
  return stages.reduceRight((next, stage) => stage?.(next) ?? next, limited);
}
