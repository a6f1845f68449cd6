/** A server's few workers. A piece of work waits its turn for one, and has it until it is removed. */
export class Workers {
  #count;
  #waiting = new Set();
  #working = new Set();

  constructor(count) {
    this.#count = count;
  }

  /** Calls `work.begin()` when a worker is free. */
  add(work) {
    this.#waiting.add(work);
    this.#assign();
  }

  remove(work) {
    this.#waiting.delete(work);
    this.#working.delete(work);
    this.#assign();
  }

  #assign() {
    for (const work of this.#waiting) {
      if (this.#working.size >= this.#count) return;
      this.#waiting.delete(work);
      this.#working.add(work);
      work.begin();
    }
  }
}
