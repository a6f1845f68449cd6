import { setTimeout as sleep } from 'node:timers/promises';

/** Long enough for a cancel to find the request open, on a busy machine too. */
const SLOW_JOB_MS = 200;

/**
 * The server's jobs. One that the server names is finished by its polls, so it runs for good if its
 * client leaves. One that the client names is a single long request.
 */
export class JobBoard {
  /** The names of the jobs that got to their end, and of those that a cancel named. */
  finished = new Set();
  cancelled = new Set();
  #pollsLeft = new Map();

  /** Gives the job's part of the reply. `size`, from 0 to 255, says how long a new job takes. */
  async serve(method, name, size) {
    if (method === 'DELETE') this.cancelled.add(name);
    else if (method === 'GET') this.#setPollsLeft(name, this.#pollsLeft.get(name) - 1);
    else if (!name) this.#setPollsLeft((name = `job-${this.#pollsLeft.size}`), size % 4);
    else {
      await sleep(size % 4 ? size % 30 : SLOW_JOB_MS);
      this.#setPollsLeft(name, 0);
    }
    return { name, done: this.finished.has(name) };
  }

  #setPollsLeft(name, polls) {
    this.#pollsLeft.set(name, polls);
    if (polls === 0 && !this.cancelled.has(name)) this.finished.add(name);
  }
}
