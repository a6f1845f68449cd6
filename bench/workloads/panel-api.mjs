import { once } from 'node:events';
import { Workers } from './workers.mjs';

/**
 * Answers `/api/panels/:name?ms=` after that long. A request waits for one of `workers`, and frees
 * it when the client leaves, unless the server `ignoresClose`. A POST counts as a save.
 */
export class PanelApi {
  #requests = [];
  #lastSerial = 0;
  #saves = 0;
  #workers;
  #ignoresClose;

  constructor({ workers = Infinity, ignoresClose = false } = {}) {
    this.#ignoresClose = ignoresClose;
    this.#workers = new Workers(workers);
  }

  /** How many requests it has got in all. */
  get arrivals() {
    return this.#lastSerial;
  }

  handle = (request, response) => {
    const url = new URL(request.url, 'http://localhost');
    const name = url.searchParams.get('name') ?? url.pathname.split('/').at(-1);
    if (request.method === 'POST') this.#saves++;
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

  /** The requests since the last call, once all have ended. */
  async takeRequests() {
    const requests = [];
    while (this.#requests.length) requests.push(await this.#requests.shift());
    return requests;
  }

  #accept(response, name, ms, send) {
    const answer = { name, serial: ++this.#lastSerial, saves: this.#saves };
    let timer;
    let finished = false;
    let onFinish;
    const whenFinished = new Promise((resolve) => (onFinish = resolve));
    const job = {
      begin: () => {
        if (ms) timer = setTimeout(job.finish, ms);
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
        this.#workers.remove(job);
        return { ...answer, finished };
      }),
    );
    this.#workers.add(job);
  }
}
