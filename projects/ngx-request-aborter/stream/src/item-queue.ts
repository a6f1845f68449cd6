type Result = IteratorResult<unknown, undefined>;

interface Failure {
  readonly error: unknown;
  readonly isAbort: boolean;
}

/** Hands the items of one chunk to the reader, and tells when it has taken them all. */
export class ItemQueue {
  /** How many items the reader has been given. */
  taken = 0;
  /** The stream has ended, or its reader has left. */
  isClosed = false;
  wasAborted = false;
  #items: unknown[] = [];
  #next = 0;
  #onEmpty?: () => void;
  /** The reader's calls that found no item. */
  readonly #waiting: ((result: Promise<Result>) => void)[] = [];
  #failure?: Failure;

  /** Resolves once `items` are taken, or nobody wants them. */
  put(items: unknown[]): Promise<void> | undefined {
    if (this.isClosed || !items.length) return undefined;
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
    if (!this.isClosed) return new Promise((resolve) => this.#waiting.push(resolve));
    const failure = this.#failure;
    this.#failure = undefined;
    return failure
      ? Promise.reject(failure.error)
      : Promise.resolve({ done: true, value: undefined });
  }

  /** Drops what was not taken. The reader gets the failure once, unless it has left. */
  close(failure?: Failure): void {
    if (this.isClosed && failure) return;
    this.isClosed = true;
    this.wasAborted ||= !!failure?.isAbort;
    this.#failure = failure;
    this.#empty();
    for (const resolve of this.#waiting.splice(0)) resolve(this.take());
  }

  #empty(): void {
    this.#items = [];
    this.#next = 0;
    this.#onEmpty?.();
  }
}
