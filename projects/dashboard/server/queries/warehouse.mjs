import { randomUUID } from 'node:crypto';
import { EventEmitter } from 'node:events';
import { Worker } from 'node:worker_threads';
import { HttpError } from '../http-error.mjs';

export const SLOTS = 3;
export const MOST_QUEUED = 60;
/** Short, so that it can be watched. A long-hidden tab may poll only once a minute. */
export const LEASE_MS = 10_000;

const SCAN_WORKER = new URL('./scan-worker.mjs', import.meta.url);

const toReply = ({ id, state, percent, groups }) => ({ id, state, percent, groups });

/**
 * Runs queries as jobs, a few at a time, and emits `change`. As in a database, a job goes on when
 * the connection that started it closes. It ends early if it is cancelled or no longer polled.
 */
export class Warehouse extends EventEmitter {
  #jobs = new Map();
  #slots = Array(SLOTS).fill(null);
  #ends = { finished: 0, cancelled: 0, expired: 0 };

  get usage() {
    const slots = this.#slots.map((job) => job && { ...job.query, percent: job.percent });
    return { slots, queued: this.#queued().length, ...this.#ends };
  }

  start(query) {
    if (this.#queued().length >= MOST_QUEUED) {
      throw new HttpError(429, `${MOST_QUEUED} queries already wait for a slot. Try again later.`);
    }
    const job = { id: randomUUID(), query, state: 'queued', percent: 0, groups: [] };
    this.#jobs.set(job.id, job);
    this.#renewLease(job);
    this.#fillSlots();
    return toReply(job);
  }

  /** A finished job stays until its lease ends, since the reply with its result can be lost. */
  poll(id) {
    const job = this.#find(id);
    if (job.state === 'failed') throw new HttpError(422, `The query failed: ${job.failure}`);
    this.#renewLease(job);
    return toReply(job);
  }

  cancel(id) {
    this.#drop(this.#find(id), 'cancelled');
  }

  close() {
    for (const job of this.#jobs.values()) this.#drop(job, 'cancelled');
  }

  #find(id) {
    if (this.#jobs.has(id)) return this.#jobs.get(id);
    const causes = `It was cancelled, or was not polled for ${LEASE_MS / 1000} seconds.`;
    throw new HttpError(404, `The server does not have this query. ${causes}`);
  }

  #queued() {
    return [...this.#jobs.values()].filter(({ state }) => state === 'queued');
  }

  /** A client that crashes or loses its network sends no cancel. */
  #renewLease(job) {
    clearTimeout(job.lease);
    job.lease = setTimeout(() => this.#drop(job, 'expired'), LEASE_MS);
  }

  #drop(job, cause) {
    if (job.state === 'queued' || job.state === 'running') this.#ends[cause]++;
    job.state = cause;
    clearTimeout(job.lease);
    this.#jobs.delete(job.id);
    void job.worker?.terminate();
    this.emit('change');
  }

  #fillSlots() {
    for (const job of this.#queued()) {
      const slot = this.#slots.indexOf(null);
      if (slot >= 0) this.#run(job, slot);
    }
    this.emit('change');
  }

  #run(job, slot) {
    this.#slots[slot] = job;
    job.state = 'running';
    job.worker = new Worker(SCAN_WORKER, { workerData: job.query });
    job.worker.on('message', (progress) => {
      const hasMoved = progress.percent !== job.percent;
      Object.assign(job, progress);
      if (hasMoved) this.emit('change');
    });
    job.worker.on('error', ({ message }) => {
      Object.assign(job, { state: 'failed', failure: message });
    });
    // The slot is free only once the thread has really ended.
    job.worker.on('exit', () => {
      if (job.state === 'running') {
        job.state = 'done';
        this.#ends.finished++;
      }
      this.#slots[slot] = null;
      this.#fillSlots();
    });
  }
}
