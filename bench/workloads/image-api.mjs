import { once } from 'node:events';

const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="20" height="20"/>';

const requests = [];

/** Answers `/api/images/:name?ms=` with an image after that long, and passes on all the rest. */
export const withImages = (handle) => (request, response) => {
  const url = new URL(request.url, 'http://localhost');
  if (!url.pathname.startsWith('/api/images/')) return handle(request, response);
  const send = () => response.writeHead(200, { 'Content-Type': 'image/svg+xml' }).end(SVG);
  const timer = setTimeout(send, Number(url.searchParams.get('ms')));
  requests.push(
    once(response, 'close').then(() => {
      clearTimeout(timer);
      return { name: url.pathname.split('/').at(-1), finished: response.writableEnded };
    }),
  );
};

/** The requests for images since the last call, once all have ended. */
export async function takeImageRequests() {
  const ended = [];
  while (requests.length) ended.push(await requests.shift());
  return ended;
}
