import type { Freshness } from './freshness';

/**
 * Hears of a read before it is sent, and returns how fresh it needs the answer.
 *
 * @param names - The name of its cache, and its resource's URL template.
 * @param key - The same for identical reads, if they are cached or shared.
 */
export type ReadWatcher = (names: readonly string[], key?: string) => Partial<Freshness>;

/** Who watches which read. `requestResource` fills it, and the freshness policy asks it. */
export const READ_WATCHERS = /* @__PURE__ */ new WeakMap<object, readonly ReadWatcher[]>();
