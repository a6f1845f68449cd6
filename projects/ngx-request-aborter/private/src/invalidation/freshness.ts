import { APP_START } from './invalidations';

/** How fresh a read's answer must be. */
export interface Freshness {
  /**
   * The server was asked at this moment or later, on the clock of `Invalidations`. 0 takes any
   * answer, and `APP_START` any but one that came with a server-rendered page.
   */
  readonly notBefore: number;
  /** No cache may answer it, however new its response is. */
  readonly refresh: boolean;
  /** Its stale response has just been refreshed, so that must not start another refresh. */
  readonly revalidated: boolean;
}

export const ANY_ANSWER: Freshness = { notBefore: 0, refresh: false, revalidated: false };

/** The freshness that satisfies both `a` and `b`. */
export const stricter = (a: Freshness, b: Partial<Freshness>): Freshness => ({
  notBefore: Math.max(a.notBefore, b.notBefore ?? 0),
  refresh: a.refresh || !!b.refresh,
  revalidated: a.revalidated || !!b.revalidated,
});

/** Whether the browser's HTTP cache could hold an answer that is too old. It knows of no write. */
export const mustReachServer = ({ notBefore, refresh }: Freshness): boolean =>
  refresh || notBefore > APP_START;
