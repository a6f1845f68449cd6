import { Injectable } from '@angular/core';

type Kind =
  | 'handle'
  | 'view'
  | 'resource'
  | 'requestResource'
  | 'scope'
  | 'component'
  | 'plain request'
  | 'task or job'
  | "task's signal"
  | 'injectInView';

/** Remembers, weakly, the objects that must be gone once their page is. */
@Injectable({ providedIn: 'root' })
export class Census {
  #watched: { kind: Kind; ref: WeakRef<object> }[] = [];

  watch<T extends object>(kind: Kind, object: T): T {
    this.#watched.push({ kind, ref: new WeakRef(object) });
    return object;
  }

  /** How many of each kind were watched since the last count, and how many of them live. */
  count(): Record<'watched' | 'alive', Partial<Record<Kind, number>>> {
    const counts: ReturnType<Census['count']> = { watched: {}, alive: {} };
    for (const { kind, ref } of this.#watched) {
      counts.watched[kind] = (counts.watched[kind] ?? 0) + 1;
      if (ref.deref()) counts.alive[kind] = (counts.alive[kind] ?? 0) + 1;
    }
    this.#watched = [];
    return counts;
  }
}
