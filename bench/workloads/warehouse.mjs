import { Workers } from './workers.mjs';

/**
 * Runs queries as jobs, `slots` at a time. `POST /api/jobs?name=&ms=` starts one, and a GET of
 * `/api/jobs/:id` tells whether it is done. Only a DELETE of that URL stops it.
 */
export class Warehouse {
  #jobs = new Map();
  #lastId = 0;
  #slots;

  constructor({ slots = Infinity } = {}) {
    this.#slots = new Workers(slots);
  }

  handle = (request, response) => {
    const { pathname, searchParams } = new URL(request.url, 'http://localhost');
    const job =
      request.method === 'POST'
        ? this.#start(searchParams.get('name'), Number(searchParams.get('ms')))
        : this.#jobs.get(Number(pathname.split('/').at(-1)));
    if (!job) return response.writeHead(404).end();
    if (request.method === 'GET') job.polls++;
    if (request.method === 'DELETE') this.#end(job);
    const answer = job.finished ? { name: job.name, serial: job.id, saves: 0 } : undefined;
    response.writeHead(200, { 'Content-Type': 'application/json' });
    response.end(JSON.stringify({ id: job.id, answer }));
  };

  /** The jobs since the last call, once all have ended. `endedAt` is as `Date.now()` gives it. */
  async takeJobs() {
    const jobs = [...this.#jobs.values()];
    await Promise.all(jobs.map(({ whenEnded }) => whenEnded));
    for (const { id } of jobs) this.#jobs.delete(id);
    return jobs.map((job) => ({ ...job, worked: job.endedAt - (job.beganAt ?? job.endedAt) }));
  }

  #start(name, ms) {
    const job = { id: ++this.#lastId, name, ms, polls: 0, finished: false };
    job.whenEnded = new Promise((resolve) => (job.onEnd = resolve));
    job.begin = () => {
      job.beganAt = Date.now();
      job.timer = setTimeout(() => {
        job.finished = true;
        this.#end(job);
      }, ms);
    };
    this.#jobs.set(job.id, job);
    this.#slots.add(job);
    return job;
  }

  #end(job) {
    job.endedAt ??= Date.now();
    clearTimeout(job.timer);
    this.#slots.remove(job);
    job.onEnd();
  }
}
