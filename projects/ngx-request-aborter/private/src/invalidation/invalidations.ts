import { Injectable } from '@angular/core';
import { Subject } from 'rxjs';

/** The first moment of the clock. What a server put into the page is older. */
export const APP_START = 1;

/** Beyond this, the names are forgotten, and all of them count as just invalidated. */
const MOST_NAMES = 1000;

export interface Invalidation {
  /** No name stands for all of them, as at `cache.clear()`. */
  readonly name?: string;
  readonly isFromAnotherTab?: boolean;
}

/** Tells which names are invalidated, and keeps the clock that orders reads and invalidations. */
@Injectable({ providedIn: 'root' })
export class Invalidations {
  readonly events = new Subject<Invalidation>();
  readonly #latest = new Map<string | undefined, number>();
  #clock = APP_START;

  /** A new moment. Each is later than the last. */
  now(): number {
    return ++this.#clock;
  }

  invalidate(name?: string, isFromAnotherTab?: boolean): void {
    const latest = this.#latest;
    if (latest.size > MOST_NAMES) {
      latest.clear();
      latest.set(undefined, this.now());
    }
    latest.set(name, this.now());
    this.events.next({ name, isFromAnotherTab });
  }

  /** The moment at which `name` was last invalidated, or 0 if it never was. */
  lastOf(name: string): number {
    return Math.max(this.#latest.get(name) ?? 0, this.#latest.get(undefined) ?? 0);
  }

  /** What was invalidated so far. */
  names(): Iterable<string | undefined> {
    return this.#latest.keys();
  }
}
