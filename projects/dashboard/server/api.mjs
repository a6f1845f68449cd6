import { once } from 'node:events';
import { HttpError } from './http-error.mjs';

const MAX_DELAY_MS = 10_000;
const MAX_BODY_LENGTH = 10_000;

function delayOf(request, url) {
  // An image cannot send a header.
  const ms = Number(request.headers['x-delay'] ?? url.searchParams.get('delay') ?? 0);
  if (ms >= 0 && ms <= MAX_DELAY_MS) return ms;
  throw new HttpError(400, `X-Delay must be from 0 to ${MAX_DELAY_MS} milliseconds.`);
}

async function readJson(request) {
  let text = '';
  for await (const chunk of request.setEncoding('utf8')) {
    if (text.length <= MAX_BODY_LENGTH) text += chunk;
  }
  if (text.length > MAX_BODY_LENGTH) throw new HttpError(413, 'The body is too long.');
  try {
    return text ? JSON.parse(text) : undefined;
  } catch {
    throw new HttpError(400, 'The body must be JSON.');
  }
}

async function sendEvents(items, response, signal) {
  response.writeHead(200, { 'Content-Type': 'text/event-stream', 'Cache-Control': 'no-store' });
  response.flushHeaders();
  for await (const item of items) {
    if (!response.write(`data: ${JSON.stringify(item)}\n\n`))
      await once(response, 'drain', { signal });
  }
  response.end();
}

/** Answers API requests after the delay that each asks for, and drops those whose client left. */
export function createApi({ routes, counter, wait }) {
  async function answer(request, url, signal) {
    const line = `${request.method} ${url.pathname}`;
    const route = routes.find(({ match }) => match.test(line));
    if (!route) throw new HttpError(404, `There is no endpoint for ${line}.`);
    const body = await readJson(request);
    await wait({ ms: delayOf(request, url) / (route.slow ? 1 : 10), signal, request });
    const input = { id: route.match.exec(line)[1], query: url.searchParams, body, signal };
    return { result: await route.answer(input), type: route.type };
  }

  return async (request, response, url) => {
    const connection = new AbortController();
    response.on('close', () => connection.abort());
    counter.track(response);

    const send = (status, body, type) => {
      if (connection.signal.aborted) return;
      // Not no-store, which would keep the reply out of the library's cache as well.
      const headers = { 'Content-Type': type ?? 'application/json', 'Cache-Control': 'no-cache' };
      response.writeHead(status, headers).end(type ? body : JSON.stringify(body));
    };
    try {
      const { result, type } = await answer(request, url, connection.signal);
      if (result?.[Symbol.asyncIterator]) await sendEvents(result, response, connection.signal);
      else send(result === undefined ? 204 : 200, result, type);
    } catch (error) {
      if (response.headersSent) response.destroy();
      else send(error instanceof HttpError ? error.status : 500, { message: error.message });
    }
  };
}
