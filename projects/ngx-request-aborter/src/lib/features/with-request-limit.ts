import { inject, provideEnvironmentInitializer } from '@angular/core';
import { show } from '../values/show';
import { REQUEST_LIMIT } from '../contract/request-limit';
import { limitPolicy } from '../policies/limit/limit-policy';
import type { RequestAborterFeature } from './provide-request-aborter';

/** Keeps at most `limit` requests open. The rest wait in order of `priority`, and cost nothing to abort. */
export function withRequestLimit(limit: number): RequestAborterFeature {
  if (!(limit >= 1 && Math.floor(limit) === limit)) {
    throw new TypeError(
      `withRequestLimit needs a whole number, 1 or more, but got ${show(limit)}.`,
    );
  }
  const install = (): void => {
    const app = inject(REQUEST_LIMIT);
    Object.assign(app, limitPolicy(limit, app));
  };
  return { ɵproviders: [provideEnvironmentInitializer(install)] };
}
