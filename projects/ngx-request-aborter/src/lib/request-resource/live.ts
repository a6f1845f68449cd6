import { inject } from '@angular/core';
import { isAbortError } from 'ngx-request-aborter/core';
import { Invalidations, type TrackedRequest } from 'ngx-request-aborter/private';
import type { CallWatcher } from './call-watchers';
import { ANY_NAME, CLEAR, type Listener, LiveIndex, type Topic } from './live-index';

/** Learns which names a resource's loader reads, and outdates the resource when one is invalidated. */
export class Live {
  readonly #index = inject(LiveIndex);
  readonly #invalidations = inject(Invalidations);
  readonly #topics = new Set<Topic>();
  /** The loader's own open writes. If they outdated the resource, it would load without end. */
  readonly #ownWrites = new Set<TrackedRequest>();
  /** The keys whose stale responses were refreshed. A refresh must not trigger another refresh. */
  readonly #refreshed = new Set<string | undefined>();
  /** Whether the next load is for the result of such a refresh. */
  #followsRefresh = false;
  #epoch?: object;
  #isDestroyed = false;

  constructor(readonly target: { outdate(cause: string): void; clear(): void }) {}

  destroy(): void {
    this.#isDestroyed = true;
    this.#keepOnly(new Set());
  }

  /** Follows a load that begins. Call `onValue` if its value is shown. */
  watchLoad(epoch: object): CallWatcher & { onValue(): void } {
    const read = new Set<Topic>([CLEAR]);
    /** The running refreshes of stale responses that this load was given, with their keys. */
    const refreshes = new Map<TrackedRequest, string | undefined>();
    let lastKey: string | undefined;

    // For the same params, the names of the last load count until this load's value is shown.
    if (epoch !== this.#epoch) this.#keepOnly(read);
    if (!this.#followsRefresh) this.#refreshed.clear();
    this.#followsRefresh = false;
    this.#epoch = epoch;
    this.#listenTo(CLEAR);

    return {
      onRead: (names, key) => {
        lastKey = key;
        let notBefore = 0;
        // All plain requests have the empty name in common, so it says nothing of their data.
        for (const name of names.filter(Boolean)) {
          // Another resource's write on the same URL does not empty this one's named cache.
          notBefore = Math.max(notBefore, this.#invalidations.lastOf(name));
          read.add(name);
          this.#listenTo(name);
        }
        return { notBefore, reachesServer: notBefore > 0, revalidated: this.#refreshed.has(key) };
      },
      onEvent: ({ type, request, detail }) => {
        if (type === 'start') {
          if (!request.settings.isRead) this.#ownWrites.add(request);
          // A background request is the refresh of the read that has just been answered.
          if (request.background && !this.#refreshed.has(lastKey)) refreshes.set(request, lastKey);
        } else if (type === 'done' || type === 'error' || type === 'abort') {
          this.#ownWrites.delete(request);
          if (!refreshes.has(request) || epoch !== this.#epoch) return;
          if (type === 'done') this.#refreshed.add(refreshes.get(request));
          else if (!isAbortError(detail) || detail.kind !== 'navigation') return;
          this.#followsRefresh = true;
          this.target.outdate('stale refresh');
        }
      },
      onValue: () => this.#keepOnly(read),
    };
  }

  /** For a value that came with no load. Any name may be one that the loader reads. */
  listenToAll({ isFromServer }: { isFromServer: boolean }): void {
    if (this.#epoch || this.#topics.has(ANY_NAME)) return;
    this.#listenTo(CLEAR);
    this.#listenTo(ANY_NAME);
    // A server-rendered value is older than any invalidation, also one from before this resource
    // was made.
    const [...missed] = isFromServer ? this.#invalidations.names() : [];
    if (missed.length) this.target.outdate(`invalidated: ${missed.at(-1) ?? 'all'}`);
  }

  #listenTo(topic: Topic): void {
    if (this.#isDestroyed) return;
    this.#topics.add(topic);
    this.#index.add(topic, this.#onInvalidation);
  }

  readonly #onInvalidation: Listener = ({ name, isFromAnotherTab }) => {
    this.#followsRefresh = false;
    if (name === undefined) {
      this.#epoch = undefined;
      return this.target.clear();
    }
    // A write invalidates between its end and its last event. So if one of the loader's own has
    // ended and is still listed, it caused this invalidation.
    for (const write of this.#ownWrites) if (write.outcome) return;
    this.target.outdate(`invalidated${isFromAnotherTab ? ' in another tab' : ''}: ${name}`);
  };

  #keepOnly(topics: ReadonlySet<Topic>): void {
    for (const topic of this.#topics) {
      if (topics.has(topic)) continue;
      this.#topics.delete(topic);
      this.#index.delete(topic, this.#onInvalidation);
    }
  }
}
