import { inject, Injectable } from '@angular/core';
import type { Activity } from '../events/activity';
import { EventLog } from '../events/event-log';
import { Invalidations, type Read } from '../invalidation/invalidations';
import type { OwnedRequest } from '../owners/owned-request';

export interface CallWatcher {
  onEvent?(activity: Activity): void;
  onRead?(read: Read): void;
}

/** Learns which calls a loader, or a mutation's `run`, has made. */
@Injectable({ providedIn: 'root' })
export class CallWatchers {
  /**
   * These hear of every plain `HttpClient` read that no function is known to have made. Behind an
   * async interceptor such a read reaches the library late, and nothing tells whose it is.
   */
  readonly ofUnclaimedReads = new Set<CallWatcher>();
  /** By a loader's signal, and by each request. */
  readonly #watchers = new WeakMap<object, CallWatcher[]>();
  /** Of the functions that are on the call stack. */
  #running: CallWatcher[] = [];

  constructor() {
    const watchers = this.#watchers;
    inject(EventLog).activity.subscribe((activity) => {
      const request = activity.request as OwnedRequest;
      if (activity.type === 'start') {
        const found = this.#watchersOf(request);
        if (found.length) watchers.set(request, found);
      }
      watchers.get(request)?.forEach((each) => each.onEvent?.(activity));
    });
    inject(Invalidations).reads.subscribe((read) =>
      watchers.get(read.request.caller)?.forEach((each) => each.onRead?.(read)),
    );
  }

  /** Tells `watcher` of the calls that `work` makes at once, and of later ones with `signal`. */
  watch<T>(work: () => T, watcher: CallWatcher, signal?: AbortSignal): T {
    const outer = this.#running;
    this.#running = [...outer, watcher];
    if (signal) this.#watchers.set(signal, [watcher]);
    try {
      return work();
    } finally {
      this.#running = outer;
    }
  }

  #watchersOf({ settings }: OwnedRequest): CallWatcher[] {
    if (this.#running.length) return this.#running;
    const bySignal = settings.signals.flatMap((signal) => this.#watchers.get(signal) ?? []);
    const isPlainRead = 'abortable' in settings && settings.isRead;
    return !bySignal.length && isPlainRead ? [...this.ofUnclaimedReads] : bySignal;
  }
}
