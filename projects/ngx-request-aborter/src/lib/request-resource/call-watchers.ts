import { inject, Injectable } from '@angular/core';
import {
  type Activity,
  OwnerTree,
  READ_WATCHERS,
  type ReadWatcher,
  type RequestSettings,
  type TrackedRequest,
} from 'ngx-request-aborter/private';

export interface CallWatcher {
  readonly onEvent?: (activity: Activity<TrackedRequest>) => void;
  readonly onRead?: ReadWatcher;
}

/** Learns which requests a loader, or a mutation's `run`, has made. */
@Injectable({ providedIn: 'root' })
export class CallWatchers {
  /**
   * These hear of every plain `HttpClient` read that no function is known to have made. Behind an
   * async interceptor such a read reaches the library late, and nothing tells whose it is.
   */
  readonly ofUnclaimedReads = new Set<readonly CallWatcher[]>();
  /** By a loader's signal, and by each request. */
  readonly #watchers = new WeakMap<object, readonly CallWatcher[]>();
  /** The watchers of the loaders and `run` functions that are on the call stack. */
  #running: readonly CallWatcher[] = [];

  constructor() {
    inject(OwnerTree).events.activity.subscribe((activity) => {
      if (activity.type === 'start') this.#findWatchers(activity.request);
      this.#watchers.get(activity.request)?.forEach((each) => each.onEvent?.(activity));
    });
  }

  /** Tells `watchers` of the requests that `work` makes at once, and of later ones with `signal`. */
  watch<T>(work: () => T, watchers: readonly CallWatcher[], signal?: AbortSignal): T {
    const outer = this.#running;
    this.#running = [...outer, ...watchers];
    if (signal) this.#watchers.set(signal, watchers);
    try {
      return work();
    } finally {
      this.#running = outer;
    }
  }

  #findWatchers(request: TrackedRequest): void {
    const found = this.#watchersOf(request.settings);
    if (!found.length) return;
    this.#watchers.set(request, found);
    // A refresh in the background is no read of the loader's.
    if (request.background) return;
    READ_WATCHERS.set(
      request,
      found.flatMap(({ onRead }) => onRead ?? []),
    );
  }

  #watchersOf({ kind, isRead, signals }: RequestSettings): readonly CallWatcher[] {
    if (this.#running.length) return this.#running;
    const bySignal = signals.flatMap((signal) => this.#watchers.get(signal) ?? []);
    const isUnclaimed = !bySignal.length && kind === 'plain' && isRead;
    return isUnclaimed ? [...this.ofUnclaimedReads].flat() : bySignal;
  }
}
