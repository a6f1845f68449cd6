import { inject } from '@angular/core';
import { Invalidations } from '../../invalidation/invalidations';
import { type HttpPolicyFactory, reuseOf } from '../../pipeline/http-policy';

/** Makes a write invalidate the cache names that it may have outdated. */
export const invalidatePolicy: HttpPolicyFactory = {
  rules: {
    invalidates: {
      expects: 'cache names',
      test: (names: unknown) => [names].flat().every((name) => typeof name === 'string'),
    },
  },
  create(setup) {
    const { cacheNames, isRead, options } = setup;
    // A read adds its name too, for the writes of its resource.
    cacheNames.add(reuseOf(setup).cacheName);
    if (isRead) return undefined;

    const invalidations = inject(Invalidations);
    const invalidate = (): void => {
      for (const name of [...cacheNames, ...[options.invalidates ?? []].flat()]) {
        invalidations.invalidate(name);
      }
    };
    return (request, next) => {
      // Also after a failure or an abort: the server may have done the work all the same.
      request.tracked.onEnd(invalidate);
      return next(request);
    };
  },
};
