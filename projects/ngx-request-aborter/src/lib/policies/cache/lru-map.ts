import { Line, type Place } from '../../values/line';

/** A map that knows its least recently used key in O(1). */
export class LruMap<V> {
  readonly #slots = new Map<string, { readonly value: V; place: Place<string> }>();
  readonly #order = new Line<string>();

  get size(): number {
    return this.#slots.size;
  }

  get oldestKey(): string {
    return this.#order.first as string;
  }

  /** Counts as a use. */
  get(key: string): V | undefined {
    const slot = this.#slots.get(key);
    if (slot && this.#order.delete(slot.place)) slot.place = this.#order.add(key);
    return slot?.value;
  }

  /** The key must be absent. */
  add(key: string, value: V): void {
    this.#slots.set(key, { value, place: this.#order.add(key) });
  }

  take(key: string): V | undefined {
    const slot = this.#slots.get(key);
    this.#slots.delete(key);
    if (slot) this.#order.delete(slot.place);
    return slot?.value;
  }
}
