import { startServer } from '../../../projects/dashboard/server/start-server.mjs';

/**
 * The dashboard's real server, where a test and not the clock decides how long a request takes.
 * One that is not held is answered at once.
 */
export async function startGatedServer() {
  const log = [];
  let held;
  let passes = 0;

  async function wait({ ms, signal, request }) {
    const entry = { line: `${request.method} ${request.url}`, state: 'open', ms };
    log.push(entry);
    if (signal.aborted) entry.state = 'cancelled';
    signal.throwIfAborted();
    await new Promise((resolve, reject) => {
      signal.addEventListener('abort', () => {
        if (entry.state === 'open') entry.state = 'cancelled';
        reject(signal.reason);
      });
      entry.release = resolve;
      if (!held?.test(entry.line)) resolve();
      else if (passes > 0 && passes--) resolve();
    });
    if (entry.state === 'open') entry.state = 'answered';
  }

  const matching = (pattern) => log.filter(({ line }) => pattern.test(line));
  let running = await startServer({ wait });
  const { url } = running;
  return {
    url,
    get counter() {
      return running.counter;
    },
    get warehouse() {
      return running.warehouse;
    },
    close: () => running.close(),
    /** After `close`, starts a new server at the same address. */
    async restart() {
      running = await startServer({ wait, port: Number(new URL(url).port) });
    },
    /** From now on, holds the requests whose method and URL match. */
    hold: (pattern) => void (held = pattern),
    release() {
      held = undefined;
      log.forEach((entry) => entry.release?.());
    },
    /** Lets this many held requests through, the open ones first, and goes on holding. */
    releaseNext(count) {
      const open = log.filter(({ state }) => state === 'open').slice(0, count);
      passes = count - open.length;
      open.forEach((entry) => entry.release());
    },
    /** For each request that matches, in order: `'open'`, `'answered'` or `'cancelled'`. */
    states: (pattern) => matching(pattern).map(({ state }) => state),
    delays: (pattern) => matching(pattern).map(({ ms }) => ms),
  };
}
