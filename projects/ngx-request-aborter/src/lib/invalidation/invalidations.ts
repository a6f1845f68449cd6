import { Injectable } from '@angular/core';
import { Subject } from 'rxjs';

/** Knows which cache names were invalidated, and when. No name stands for all of them. */
@Injectable({ providedIn: 'root' })
export class Invalidations {
  readonly events = new Subject<string | undefined>();
  readonly #latest = new Map<string | undefined, number>();
  #clock = 0;

  /** A moment to give to `happenedSince`. Each is later than the last. */
  now(): number {
    return ++this.#clock;
  }

  invalidate(name?: string): void {
    this.#latest.set(name, this.now());
    this.events.next(name);
  }

  happenedSince(moment: number, name: string): boolean {
    return Math.max(this.#latest.get(name) ?? 0, this.#latest.get(undefined) ?? 0) > moment;
  }
}
