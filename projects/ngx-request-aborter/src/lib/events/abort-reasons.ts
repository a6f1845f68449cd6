import { inject, Injectable } from '@angular/core';
import { EventLog } from './event-log';

/** A reason such as `'logout'` cannot be held weakly, so only the latest are kept. */
const PLAIN_REASONS_KEPT = 1000;

/** Tells an abort from a failure, once an `async` function has left only the bare reason. */
@Injectable({ providedIn: 'root' })
export class AbortReasons {
  /** How many calls have been aborted so far: a moment to ask `has` about. */
  count = 0;
  readonly #objects = new WeakMap<object, number>();
  readonly #plain = new Map<unknown, number>();

  constructor() {
    inject(EventLog).aborts.subscribe((reason) => this.#add(reason));
  }

  /** Whether a call was aborted with `reason` after `count` was `since`. */
  has(reason: unknown, since = 0): boolean {
    return (this.#objects.get(reason as object) ?? this.#plain.get(reason) ?? 0) > since;
  }

  #add(reason: unknown): void {
    this.count++;
    if (Object(reason) === reason) return void this.#objects.set(reason as object, this.count);
    const plain = this.#plain;
    plain.delete(reason);
    plain.set(reason, this.count);
    if (plain.size > PLAIN_REASONS_KEPT) plain.delete(plain.keys().next().value);
  }
}
