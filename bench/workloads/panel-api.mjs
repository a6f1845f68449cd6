import { once } from 'node:events';

/** Answers `/api/panels/:name?ms=` after that long, and stops work when the client leaves. */
export class PanelApi {
  #requests = [];
  #lastSerial = 0;

  handle = (request, response) => {
    const url = new URL(request.url, 'http://localhost');
    const answer = { name: url.pathname.split('/').at(-1), serial: ++this.#lastSerial };
    const start = performance.now();
    const timer = setTimeout(
      () => {
        response.writeHead(200, { 'Content-Type': 'application/json' });
        response.end(JSON.stringify(answer));
      },
      Number(url.searchParams.get('ms')),
    );
    this.#requests.push(
      once(response, 'close').then(() => {
        clearTimeout(timer);
        return { ...answer, finished: response.writableEnded, ms: performance.now() - start };
      }),
    );
  };

  /** The requests since the last call, once all have ended. */
  async takeRequests() {
    const requests = [];
    while (this.#requests.length) requests.push(await this.#requests.shift());
    return requests;
  }
}
