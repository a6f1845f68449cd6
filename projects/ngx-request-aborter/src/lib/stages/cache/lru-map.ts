interface Link<V> {
  older: Link<V>;
  newer: Link<V>;
  key: string;
  value: V;
}

/**
 * A map that knows its least recently used key in O(1). A `Map`'s own order would do, but finding
 * its first key walks over all that were deleted before it.
 */
export class LruMap<V> {
  readonly #links = new Map<string, Link<V>>();
  /** Closes the ring: the oldest comes after it, the newest before it. */
  readonly #end = {} as Link<V>;

  constructor() {
    this.#end.older = this.#end.newer = this.#end;
  }

  get size(): number {
    return this.#links.size;
  }

  get oldestKey(): string {
    return this.#end.newer.key;
  }

  /** Counts as a use. */
  get(key: string): V | undefined {
    const link = this.#links.get(key);
    if (link) this.#append(this.#unlink(link));
    return link?.value;
  }

  /** The key must be absent. */
  add(key: string, value: V): void {
    const link = { key, value } as Link<V>;
    this.#links.set(key, link);
    this.#append(link);
  }

  take(key: string): V | undefined {
    const link = this.#links.get(key);
    this.#links.delete(key);
    return link && this.#unlink(link).value;
  }

  #unlink(link: Link<V>): Link<V> {
    link.older.newer = link.newer;
    link.newer.older = link.older;
    return link;
  }

  #append(link: Link<V>): void {
    link.older = this.#end.older;
    link.newer = this.#end;
    link.older.newer = this.#end.older = link;
  }
}
