/** How fresh a read's answer must be. */
export interface Freshness {
  /**
   * The server was asked at this moment or later, on the clock of `Invalidations`. 0 takes any
   * answer, and `APP_START` any but one that came with a server-rendered page.
   */
  readonly notBefore: number;
  /** The library's cache may not answer it, however new its response is. */
  readonly refresh: boolean;
  /** The browser's HTTP cache may not answer it unasked, as that knows of no write. */
  readonly reachesServer: boolean;
  /** Its stale response has just been refreshed, so that must not start another refresh. */
  readonly revalidated: boolean;
}

export const ANY_ANSWER: Freshness = {
  notBefore: 0,
  refresh: false,
  reachesServer: false,
  revalidated: false,
};

/** The freshness that satisfies both `a` and `b`. */
export const stricter = (a: Freshness, b: Partial<Freshness>): Freshness => ({
  notBefore: Math.max(a.notBefore, b.notBefore ?? 0),
  refresh: a.refresh || !!b.refresh,
  reachesServer: a.reachesServer || !!b.reachesServer,
  revalidated: a.revalidated || !!b.revalidated,
});
