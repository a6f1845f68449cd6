import type { MagicAborter } from 'ngx-request-aborter/core';

/** How a route's visit ends: its component goes, or stays and gets new parameters. */
export type Departure = 'removed' | 'reused';

/** The owners that the running navigation would leave. */
export type Leaving = ReadonlyMap<MagicAborter, Departure>;

/**
 * A read that yields is `'behind'` once its page has gone or is going, and a read that the running
 * navigation would abort is `'doomed'`. Every other request is `'wanted'`.
 */
export type Standing = 'wanted' | 'behind' | 'doomed';
