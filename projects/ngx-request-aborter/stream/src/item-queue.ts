type Result = IteratorResult<unknown, undefined>;

/** Hands the items of one chunk to the reader, and tells when it has taken them all. */
export class ItemQueue {
  /** How many items the reader has been given. */
  taken = 0;
  #items: unknown[] = [];
  #next = 0;
  #onEmpty?: () => void;
  /** The reader's calls that found no item. */
  readonly #waiting: ((result: Promise<Result>) => void)[] = [];
  #end?: { readonly failure?: { readonly error: unknown } };

  /** Resolves once `items` are taken, or nobody wants them. */
  put(items: unknown[]): Promise<void> | undefined {
    if (this.#end || !items.length) return undefined;
    return new Promise((resolve) => {
      this.#items = items;
      this.#onEmpty = resolve;
      while (this.#items.length && this.#waiting.length) this.#waiting.shift()?.(this.take());
    });
  }

  take(): Promise<Result> {
    if (this.#items.length) {
      const value = this.#items[this.#next++];
      this.taken++;
      if (this.#next === this.#items.length) this.#empty();
      return Promise.resolve({ done: false, value });
    }
    if (!this.#end) return new Promise((resolve) => this.#waiting.push(resolve));
    const { failure } = this.#end;
    this.#end = {};
    return failure
      ? Promise.reject(failure.error)
      : Promise.resolve({ done: true, value: undefined });
  }

  /** Drops what was not taken. The reader gets the failure once, unless it has left. */
  close(failure?: { readonly error: unknown }): void {
    if (this.#end && failure) return;
    this.#end = { failure };
    this.#empty();
    for (const resolve of this.#waiting.splice(0)) resolve(this.take());
  }

  #empty(): void {
    this.#items = [];
    this.#next = 0;
    this.#onEmpty?.();
  }
}
