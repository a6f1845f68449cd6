/** A reason such as `'logout'` cannot be held weakly, so only the latest are kept. */
const PLAIN_REASONS_KEPT = 1000;

/** Reasons of aborts. It keeps no object alive, so it may outlive the apps that fill it. */
export class ReasonSet {
  /** How many have been added so far: a moment to ask `has` about. */
  count = 0;
  readonly #objects = new WeakMap<object, number>();
  readonly #plain = new Map<unknown, number>();

  /** Whether `reason` was added after `count` was `since`. */
  has(reason: unknown, since = 0): boolean {
    return (this.#objects.get(reason as object) ?? this.#plain.get(reason) ?? 0) > since;
  }

  add(reason: unknown): void {
    this.count++;
    if (Object(reason) === reason) return void this.#objects.set(reason as object, this.count);
    const plain = this.#plain;
    plain.delete(reason);
    plain.set(reason, this.count);
    if (plain.size > PLAIN_REASONS_KEPT) plain.delete(plain.keys().next().value);
  }
}
