import type { Plan } from '../../call/plan';
import type { Stage } from '../../call/stage';
import { cachedReads } from './cached-reads';

/** Reads use the cache and each other; writes empty the caches that they may have outdated. */
export function cacheStage(plan: Plan): Stage | undefined {
  const { options, source } = plan;
  const config = options.cache === true ? {} : options.cache || undefined;
  const name = config?.name ?? source.url;
  source.cacheNames.add(name);

  if (plan.isRead) {
    const enabled = config?.disabled ? undefined : config;
    const share = options.share ?? (!!enabled || options.overlap === 'latest');
    return share || enabled ? cachedReads(plan, name, share, enabled) : undefined;
  }

  const invalidate = (): void => {
    for (const name of [...source.cacheNames, options.invalidates ?? []].flat()) {
      source.runtime.caches.invalidate(name);
    }
  };
  return (next) => (call) => {
    // Also after a failure or an abort: the server may have done the work all the same.
    call.onEnd(invalidate);
    return next(call);
  };
}
