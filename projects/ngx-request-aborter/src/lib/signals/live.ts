import { effect, type Injector, untracked } from '@angular/core';
import { isAbortError } from 'ngx-request-aborter/core';
import type { OwnedRequest } from '../owners/owned-request';
import { ANY_NAME, CLEAR, type Hear, LiveIndex, type Topic } from './live-index';
import type { LoadListener } from './loader-calls';
import type { Loads } from './loads';

const STALE_REFRESH = 'stale refresh';

/** Learns which cache names a resource's loader reads, and outdates it when one is invalidated. */
export class Live<T, P> {
  readonly #loads: Loads<T, P>;
  readonly #index: LiveIndex;
  /** What it listens to, each with the moment of its last invalidation, until a load has met that. */
  readonly #topics = new Map<Topic, number>();
  /** The loader's own open requests. Were a write among them to outdate it, it would never rest. */
  readonly #calls = new Set<OwnedRequest>();
  /** The keys whose refresh it is coming for. Refreshed again, they would be so without end. */
  readonly #refreshed = new Set<string | undefined>();
  #subject?: object;
  #isDestroyed = false;

  constructor(loads: Loads<T, P>, injector: Injector, mayBeHydrated: boolean) {
    this.#loads = loads;
    this.#index = injector.get(LiveIndex);
    loads.onLoad = (cause) => this.#follow(cause);
    if (!mayBeHydrated) return;
    // A value from the server's page came with no load, so any name may be its own.
    const check = effect(
      () => {
        if (!this.#subject && loads.last()) ([CLEAR, ANY_NAME] as const).forEach(this.#listenTo);
        check.destroy();
      },
      { injector },
    );
  }

  destroy(): void {
    this.#isDestroyed = true;
    this.#keepOnly(new Set());
  }

  readonly #hear: Hear = (name, isFromAnotherTab) => {
    if (name === undefined) {
      this.#subject = undefined;
      return this.#loads.clear();
    }
    // A write invalidates after it has ended, and before its last event.
    for (const call of this.#calls) if (call.ended && !isRead(call)) return;
    if (this.#topics.has(name)) this.#topics.set(name, this.#loads.freshness.now());
    this.#loads.outdate(`invalidated${isFromAnotherTab ? ' in another tab' : ''}: ${name}`);
  };

  #follow(cause: string | undefined): LoadListener & { onValue(): void } {
    const loads = this.#loads;
    const topics = this.#topics;
    const subject = untracked(loads.subject);
    const began = loads.freshness.now();
    const read = new Set<Topic>([CLEAR]);
    const refreshes = new Map<OwnedRequest, string | undefined>();
    let lastKey: string | undefined;

    // The names of the last load count for as long as its value may be shown.
    if (subject !== this.#subject) this.#keepOnly(read);
    this.#subject = subject;
    this.#listenTo(CLEAR);
    if (cause !== STALE_REFRESH) this.#refreshed.clear();

    return {
      onRead: (request, name, template) => {
        lastKey = request.key;
        request.revalidated = this.#refreshed.has(lastKey);
        // A write by another resource on the same URL does not know of this one's cache.
        const outdatedAt = topics.get(template) ?? 0;
        if (outdatedAt > (topics.get(name) ?? 0)) loads.freshness.enforce(request, outdatedAt);
        // Plain requests have the empty name in common, which says nothing of their data.
        for (const each of [name, template].filter(Boolean)) {
          read.add(each);
          this.#listenTo(each);
        }
      },
      onEvent: (type, request, detail) => {
        if (type === 'start') {
          this.#calls.add(request);
          // A cache starts a refresh while it answers the read. An interceptor's does so every time.
          if (request.background && !this.#refreshed.has(lastKey)) refreshes.set(request, lastKey);
        } else if (type === 'done' || type === 'error' || type === 'abort') {
          this.#calls.delete(request);
          if (!refreshes.has(request) || subject !== this.#subject) return;
          if (type === 'done') this.#refreshed.add(refreshes.get(request));
          const isCutShort = isAbortError(detail) && detail.kind === 'navigation';
          if (type === 'done' || isCutShort) loads.outdate(STALE_REFRESH);
        }
      },
      onValue: () => {
        this.#keepOnly(read);
        for (const [topic, moment] of topics) if (moment < began) topics.set(topic, 0);
      },
    };
  }

  readonly #listenTo = (topic: Topic): void => {
    if (this.#isDestroyed || this.#topics.has(topic)) return;
    this.#topics.set(topic, 0);
    this.#index.add(topic, this.#hear);
  };

  #keepOnly(topics: ReadonlySet<Topic>): void {
    for (const topic of this.#topics.keys()) {
      if (topics.has(topic)) continue;
      this.#topics.delete(topic);
      this.#index.delete(topic, this.#hear);
    }
  }
}

function isRead({ terms }: OwnedRequest): boolean {
  return 'isRead' in terms && !!terms.isRead;
}
