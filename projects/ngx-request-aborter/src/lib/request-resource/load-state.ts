/**
 * When an owed load may start. It always waits for the running load to end, and for the resource to
 * be `active`.
 *
 * - `'now'`: also in a hidden tab, or on a route that was left.
 * - `'onRoute'`: once the resource's route is active.
 * - `'inSight'`: once its route is active, the tab is visible, and no optimistic write is running.
 */
export type When = 'now' | 'onRoute' | 'inSight';

/** A load that a resource owes. Any number of reasons add up to one load. */
export interface OwedLoad {
  readonly when: When;
  /** Why, in words for the inspector. Nothing else depends on it. */
  readonly cause?: string;
  /** The value is known to be out of date, so `set()` does not call the load off. */
  readonly isOutdated?: boolean;
  /** `AbortLog.mark` at the last `reload()`, to tell whether an abort came before or after. */
  readonly askedAt?: number;
}

/** Why and when a resource loads again. New params and `cache.clear()` reset it to `{}`. */
export interface LoadState {
  /** The load that is yet to start. */
  readonly owed?: OwedLoad;
  /** What was owed when the running load began. */
  readonly running?: OwedLoad;
  /** If set, loads bypass the cache and take no answer from before this moment, until one succeeds. */
  readonly notBefore?: number;
}

export type LoadEvent =
  /** `reload()` was called, or a poll is due. */
  | { type: 'reloadAsked'; cause: string; askedAt: number }
  /** An invalidation, a mutation, a refreshed response or `reloadOn` has outdated the value. */
  | { type: 'outdated'; cause: string }
  /** The server's data may have changed at that moment. This alone starts no load. */
  | { type: 'serverChanged'; moment: number }
  /** Angular called for a load, but the resource is not active. */
  | { type: 'putOff' }
  | { type: 'began' }
  /** The load brought a value or failed. `valueAsOf` is when it began, if it brought a value. */
  | { type: 'ended'; valueAsOf: number }
  /** The load's call was aborted, as by a navigation or by its own API's `abortAll()`. */
  | { type: 'interrupted'; byNavigation: boolean; keepsReload: boolean }
  /** The app called `set()` or `update()`, which stop the running load. */
  | { type: 'set' }
  /** The app called `abort()`, or one of the service's aborts. */
  | { type: 'stopped' };

/** The only place where a resource's `LoadState` changes. */
export function nextState(state: LoadState, event: LoadEvent): LoadState {
  const { owed, running, notBefore = 0 } = state;
  const isAsked = owed?.when === 'now';
  switch (event.type) {
    case 'reloadAsked':
      return {
        ...state,
        owed: { ...owed, when: 'now', cause: event.cause, askedAt: event.askedAt },
      };
    case 'outdated': {
      const { cause } = isAsked ? owed : event;
      return { ...state, owed: { when: 'inSight', ...owed, cause, isOutdated: true } };
    }
    case 'serverChanged':
      return { ...state, notBefore: Math.max(notBefore, event.moment) };
    case 'putOff':
      return { notBefore, owed: { ...running, when: 'now', ...owed } };
    case 'began':
      return { notBefore, running: owed ?? running };
    case 'ended':
      return event.valueAsOf > notBefore ? { owed } : { notBefore, owed };
    case 'interrupted':
      if (isAsked && event.keepsReload) return { notBefore, owed };
      if (event.byNavigation) return { notBefore, owed: { ...running, ...owed, when: 'onRoute' } };
      return { notBefore, owed: ifOutdated(owed) };
    case 'set':
      return { notBefore, owed: ifOutdated(owed) ?? ifOutdated(running) };
    case 'stopped':
      return { notBefore };
  }
}

/** What remains owed when a load is called off: an outdated value must still be replaced. */
function ifOutdated(load?: OwedLoad): OwedLoad | undefined {
  return load?.isOutdated ? { ...load, when: 'inSight' } : undefined;
}
