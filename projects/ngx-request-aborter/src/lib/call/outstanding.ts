import { computed, signal } from '@angular/core';
import type { Call } from './call';

/** The pending calls of a view, a resource or the app. A call also counts in every parent. */
export class Outstanding {
  readonly calls = new Set<Call>();
  readonly #parent?: Outstanding;
  readonly #changes = signal(0);
  /** Whether `handles` is up to date, and so has to be told of the next change. */
  #listed = false;

  /** Built when read, so that starting or ending a call copies no list. */
  readonly handles = computed(() => {
    this.#changes();
    this.#listed = true;
    return [...this.calls].filter((call) => !call.background).map((call) => call.handle);
  });
  readonly pending = computed(() => this.handles().length);

  constructor(parent?: Outstanding) {
    this.#parent = parent;
  }

  change(change: 'add' | 'delete', call: Call): void {
    this.calls[change](call);
    if (this.#listed) {
      this.#listed = false;
      this.#changes.update((count) => count + 1);
    }
    this.#parent?.change(change, call);
  }

  abort(reason: unknown, only?: (call: Call) => boolean): void {
    for (const call of [...this.calls]) if (!only || only(call)) call.handle.abort(reason);
  }
}
