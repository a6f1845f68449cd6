import { signal, untracked } from '@angular/core';
import type { AppHost } from 'ngx-request-aborter/private';
import type { OverlaidBy } from '../request-resource/load-options';
import { BEGAN, type Kept } from '../request-resource/loaded';
import type { Loads } from '../request-resource/loads';

interface Overlay<T> {
  readonly apply: (value: T) => T;
  /** The params that it was made for. */
  readonly epoch: object;
  /** The value that it was first laid over, which `keepPrevious` shows beyond those params. */
  readonly first?: Kept<T>;
  /** When its write succeeded. A load begun after that has the change in it. */
  doneAt?: number;
  hasThrown?: boolean;
}

/** The optimistic changes to one resource, from all mutations, in the order of their runs. */
export class Overlays<T> implements OverlaidBy<T> {
  readonly #loads: Loads<T>;
  readonly #host: AppHost;
  readonly #list = signal<readonly Overlay<T>[]>([]);
  /** For each epoch, when its last write ended. */
  readonly #lastEnd = new WeakMap<object, number>();

  static of<T>(loads: Loads<T>, host: AppHost): Overlays<T> {
    if (!loads.overlays()) loads.overlays.set(new Overlays(loads, host));
    return loads.overlays() as Overlays<T>;
  }

  private constructor(loads: Loads<T>, host: AppHost) {
    this.#loads = loads;
    this.#host = host;
  }

  /** Shows a change. Call the result when its write has ended. */
  add(apply: (value: T) => T): (succeeded: boolean) => void {
    const loads = this.#loads;
    const overlay: Overlay<T> = { apply, epoch: loads.epoch(), first: loads.display.shown() };
    this.#list.update((list) => [...this.#stillOver(list, overlay.first), overlay]);

    return (succeeded) => {
      overlay.doneAt = loads.clock.now();
      this.#lastEnd.set(overlay.epoch, overlay.doneAt);
      this.#list.update((list) => list.filter((each) => succeeded || each !== overlay));
      if (succeeded) loads.afterMutation();
      // The server may have done the work all the same.
      else loads.requireFresh();
    };
  }

  isWriting(): boolean {
    const current = this.#loads.epoch();
    return this.#list().some(({ epoch, doneAt }) => !doneAt && epoch === current);
  }

  overlaps(began: number): boolean {
    return this.isWriting() || (this.#lastEnd.get(this.#loads.epoch()) ?? 0) > began;
  }

  over(value: T, kept?: Kept<T>): T {
    for (const overlay of this.#stillOver(this.#list(), kept)) {
      if (value === undefined || overlay.hasThrown) continue;
      try {
        value = overlay.apply(value);
      } catch (error) {
        overlay.hasThrown = true;
        untracked(() => this.#host.report(error));
      }
    }
    return value;
  }

  /**
   * The overlays whose writes are not yet in `kept`. They are computed from it, so an overlay goes
   * at the very moment that the new value shows.
   */
  #stillOver(list: readonly Overlay<T>[], kept?: Kept<T>): Overlay<T>[] {
    const current = this.#loads.epoch();
    const began = kept?.[BEGAN] ?? 0;
    return list.filter(
      ({ epoch, first, doneAt = Infinity }) =>
        doneAt > began && (epoch === current || (kept && first === kept)),
    );
  }
}
