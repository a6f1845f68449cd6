import { createHash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { JobBoard } from './job-board.mjs';

const JSON_TYPE = { 'Content-Type': 'application/json' };

async function stall(response, body, ms) {
  response.writeHead(200, { ...JSON_TYPE, 'Content-Length': body.length });
  response.write(body.slice(0, body.length / 2));
  await sleep(ms);
}

const answer = (response, body) => response.writeHead(200, JSON_TYPE).end(body);
const reset = (response) => response.socket?.resetAndDestroy();

/** Each strikes 2 requests in 100. */
export const FAULTS = {
  reset,
  'stall, then finish': async (response, body, ms) => {
    await stall(response, body, ms);
    response.end(body.slice(body.length / 2));
  },
  'stall, then reset': async (response, body, ms) => {
    await stall(response, body, ms);
    reset(response);
  },
  'bad JSON': (response, body) => answer(response, body.slice(0, -2)),
  429: (response, _, ms) => response.writeHead(429, { 'Retry-After': ms % 2 }).end(),
  500: (response) => response.writeHead(500).end(),
};

/**
 * Serves `/api/:shelf/:id`. A write raises its shelf's version, even if its answer then fails. A
 * job's request takes effect too, unless it gets a 429.
 */
export class FaultyApi {
  /** How often each thing happened. */
  tally = {};
  /** By a write's number: the numbers of the sends that brought it. */
  sendsOfWrite = new Map();
  jobs = new JobBoard();
  #arrivals = new Map();
  #versions = new Map();
  #seed;

  constructor(seed) {
    this.#seed = seed;
  }

  handle = async (request, response) => {
    const url = new URL(request.url, 'http://localhost');
    const [shelf, id] = url.pathname.split('/').slice(2);
    const write = Number(url.searchParams.get('write'));
    const send = request.headers['x-send'];
    const arrival = (this.#arrivals.get(send) ?? 0) + 1;
    this.#arrivals.set(send, arrival);
    this.#count('requests');
    const what = shelf === 'jobs' ? "jobs' requests" : write ? 'writes' : 'reads';
    if (arrival > 1) this.#count(`${what} that Chromium repeated`);
    if (write) {
      this.sendsOfWrite.set(write, (this.sendsOfWrite.get(write) ?? new Set()).add(send));
      this.#versions.set(shelf, (this.#versions.get(shelf) ?? 0) + 1);
    }

    // Read before the delay, so that a write can overtake this answer.
    const item = { shelf, id: Number(id), version: this.#versions.get(shelf) ?? 0 };
    const dice = createHash('sha256').update(`${this.#seed} ${send} ${arrival}`).digest();
    const fault = Object.keys(FAULTS)[dice.readUInt16BE(0) % 50];
    request.resume();
    if (shelf === 'jobs' && fault !== '429') {
      const name = url.searchParams.get('name');
      Object.assign(item, await this.jobs.serve(request.method, name, dice[4]));
    }
    await sleep(dice[2] % 6);
    if (response.destroyed) return this.#count('closed by the client before an answer');
    if (fault) this.#count(fault);
    await (FAULTS[fault] ?? answer)(response, JSON.stringify(item), 10 + (dice[3] % 60));
  };

  #count(what) {
    this.tally[what] = (this.tally[what] ?? 0) + 1;
  }
}
