/** A value's place in a `Line`. */
export interface Place<T> {
  readonly value: T;
  before: Place<T>;
  after: Place<T>;
}

/**
 * A queue that can be left at any place in O(1). A `Set` would do, but finding its first value
 * walks over all that were deleted before it.
 */
export class Line<T> {
  size = 0;
  /** Closes the ring: the first comes after it, the last before it. */
  readonly #end = { value: undefined } as Place<T>;

  constructor() {
    this.#end.before = this.#end.after = this.#end;
  }

  get first(): T | undefined {
    return this.#end.after.value;
  }

  add(value: T): Place<T> {
    const end = this.#end;
    this.size++;
    return (end.before = end.before.after = { value, before: end.before, after: end });
  }

  /** Returns false if the place was left already. */
  delete(place: Place<T>): boolean {
    if (place.after === place) return false;
    place.before.after = place.after;
    place.after.before = place.before;
    place.before = place.after = place;
    this.size--;
    return true;
  }

  /** A copy of the values, first to last, or of the first few. */
  list(most = Infinity): T[] {
    const values: T[] = [];
    for (let at = this.#end.after; at !== this.#end && values.length < most; at = at.after)
      values.push(at.value);
    return values;
  }
}
