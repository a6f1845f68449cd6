import { once } from 'node:events';

/**
 * Answers `/api/panels/:name?ms=` after that long. A request waits for one of `workers`, and frees
 * it when the client leaves, unless the server `ignoresClose`.
 */
export class PanelApi {
  #requests = [];
  #lastSerial = 0;
  #workers;
  #ignoresClose;
  #waiting = new Set();
  #working = new Set();
  #hurries = false;

  constructor({ workers = Infinity, ignoresClose = false } = {}) {
    this.#ignoresClose = ignoresClose;
    this.#workers = workers;
  }

  handle = (request, response) => {
    const url = new URL(request.url, 'http://localhost');
    const name = url.searchParams.get('name') ?? url.pathname.split('/').at(-1);
    this.#accept(response, name, Number(url.searchParams.get('ms')), (answer) => {
      response.writeHead(200, { 'Content-Type': 'application/json' });
      response.end(JSON.stringify(answer));
    });
  };

  /** A chunk that is asked for with `?name=` needs a worker too, and is recorded. */
  handleScript = (request, response, send) => {
    const name = new URL(request.url, 'http://localhost').searchParams.get('name');
    if (name) this.#accept(response, name, 0, send);
    else send();
  };

  /** Answers at once until `takeRequests()`, which spares waiting when the clock has stopped. */
  hurry() {
    this.#hurries = true;
    for (const job of this.#working) job.finish();
  }

  /** The requests since the last call, once all have ended. */
  async takeRequests() {
    const requests = [];
    while (this.#requests.length) requests.push(await this.#requests.shift());
    this.#hurries = false;
    return requests;
  }

  #accept(response, name, ms, send) {
    const answer = { name, serial: ++this.#lastSerial };
    let timer;
    let start;
    let finished = false;
    let onFinish;
    const whenFinished = new Promise((resolve) => (onFinish = resolve));
    const job = {
      begin: () => {
        start = performance.now();
        if (ms && !this.#hurries) timer = setTimeout(job.finish, ms);
        else job.finish();
      },
      finish: () => {
        if (!finished) send(answer);
        finished = true;
        onFinish();
      },
    };
    this.#requests.push(
      (this.#ignoresClose ? whenFinished : once(response, 'close')).then(() => {
        clearTimeout(timer);
        this.#waiting.delete(job);
        this.#working.delete(job);
        this.#assign();
        return { ...answer, finished, ms: start ? performance.now() - start : 0 };
      }),
    );
    this.#waiting.add(job);
    this.#assign();
  }

  #assign() {
    for (const job of this.#waiting) {
      if (this.#working.size >= this.#workers) return;
      this.#waiting.delete(job);
      this.#working.add(job);
      job.begin();
    }
  }
}
