import { computed, signal } from '@angular/core';
import type { Call } from './call';

/** The pending calls of a view, a resource or the app. A call also counts in every parent. */
export class Outstanding {
  readonly calls = new Set<Call>();
  readonly #parent?: Outstanding;
  readonly #changes = signal(0);
  #changeCount = 0;

  /** Built when read, so that starting or ending a call copies no list. */
  readonly handles = computed(() => {
    this.#changes();
    return [...this.calls].filter((call) => !call.background).map((call) => call.handle);
  });
  readonly pending = computed(() => this.handles().length);

  constructor(parent?: Outstanding) {
    this.#parent = parent;
  }

  change(change: 'add' | 'delete', call: Call): void {
    this.calls[change](call);
    this.#changes.set(++this.#changeCount);
    this.#parent?.change(change, call);
  }

  abort(reason: unknown, only?: (call: Call) => boolean): void {
    for (const call of [...this.calls]) if (!only || only(call)) call.handle.abort(reason);
  }
}
