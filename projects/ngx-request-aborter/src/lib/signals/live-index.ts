import { inject, Injectable } from '@angular/core';
import { AppHost } from '../host/app-host';
import { Invalidations } from '../invalidation/invalidations';

/** What a live resource listens to: a cache name, `cache.clear()`, or every name. */
export type Topic = string | typeof CLEAR | typeof ANY_NAME;
export const CLEAR = 0;
export const ANY_NAME = 1;

export type Hear = (name: string | undefined, isFromAnotherTab?: boolean) => void;

/** The app's live resources by name, so that an invalidation touches only those that it reaches. */
@Injectable({ providedIn: 'root' })
export class LiveIndex {
  readonly #byTopic = new Map<Topic, Set<Hear>>();

  constructor() {
    const host = inject(AppHost);
    const invalidations = inject(Invalidations);
    invalidations.events.subscribe((name) => {
      const { isFromAnotherTab } = invalidations;
      const topics: Topic[] = name === undefined ? [CLEAR] : [name, ANY_NAME];
      for (const hear of topics.flatMap((topic) => [...(this.#byTopic.get(topic) ?? [])])) {
        // A `params` function that throws must not keep the news from the others.
        host.guard(() => hear(name, isFromAnotherTab));
      }
    });
  }

  add(topic: Topic, hear: Hear): void {
    this.#byTopic.set(topic, (this.#byTopic.get(topic) ?? new Set<Hear>()).add(hear));
  }

  delete(topic: Topic, hear: Hear): void {
    const listeners = this.#byTopic.get(topic);
    if (listeners?.delete(hear) && !listeners.size) this.#byTopic.delete(topic);
  }
}
