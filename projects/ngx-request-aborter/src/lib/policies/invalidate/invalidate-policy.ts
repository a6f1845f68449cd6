import type { Policy } from '../../contract/policy';
import type { Invalidations } from '../../invalidation/invalidations';

/** Makes a read refuse any answer from before the last invalidation of its name. */
export function afterInvalidationPolicy(invalidations: Invalidations, name: string): Policy {
  return (request, next) => {
    request.notBefore = Math.max(request.notBefore, invalidations.lastOf(name));
    return next(request);
  };
}

/** Makes a write invalidate the cache names that it may have outdated. */
export function invalidatePolicy(
  invalidations: Invalidations,
  ...nameLists: Iterable<string>[]
): Policy {
  const invalidate = (): void => {
    for (const names of nameLists) for (const name of names) invalidations.invalidate(name);
  };
  return (request, next) => {
    // Also after a failure or an abort: the server may have done the work all the same.
    request.caller.onEnd(invalidate);
    return next(request);
  };
}
