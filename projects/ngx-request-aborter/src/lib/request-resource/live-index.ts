import { inject, Injectable } from '@angular/core';
import { AppHost, type Invalidation, Invalidations } from 'ngx-request-aborter/private';

/** What a live resource listens to: a cache name, `cache.clear()`, or every name. */
export type Topic = string | typeof CLEAR | typeof ANY_NAME;
export const CLEAR = 0;
export const ANY_NAME = 1;

export type Listener = (invalidation: Invalidation) => void;

/** The app's live resources by name, so that an invalidation touches only those that it reaches. */
@Injectable({ providedIn: 'root' })
export class LiveIndex {
  readonly #byTopic = new Map<Topic, Set<Listener>>();

  constructor() {
    const host = inject(AppHost);
    inject(Invalidations).events.subscribe((invalidation) => {
      const { name } = invalidation;
      const topics: Topic[] = name === undefined ? [CLEAR] : [name, ANY_NAME];
      for (const listener of topics.flatMap((topic) => [...(this.#byTopic.get(topic) ?? [])])) {
        // A `params` function that throws must not keep the news from the others.
        host.guard(() => listener(invalidation));
      }
    });
  }

  add(topic: Topic, listener: Listener): void {
    this.#byTopic.set(topic, (this.#byTopic.get(topic) ?? new Set<Listener>()).add(listener));
  }

  delete(topic: Topic, listener: Listener): void {
    const listeners = this.#byTopic.get(topic);
    if (listeners?.delete(listener) && !listeners.size) this.#byTopic.delete(topic);
  }
}
