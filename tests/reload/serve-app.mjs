import { once } from 'node:events';
import { createServer } from 'node:http';
import { bundleApp } from '../support/bundle-app.mjs';

/** Serves the app, over the built package, and an API whose every answer has a new serial number. */
export async function serveApp(app = 'app.mjs') {
  const script = await bundleApp(new URL(app, import.meta.url));

  let serial = 0;
  const server = createServer(({ url }, response) => {
    const send = (type, body) => response.setHeader('Content-Type', type).end(body);
    if (url === '/app.js') send('text/javascript', script);
    else if (!url.startsWith('/api/'))
      send('text/html', '<script type="module" src="/app.js"></script>');
    else {
      response.setHeader('X-Token', 'secret-of-the-server');
      send('application/json', JSON.stringify({ serial: ++serial }));
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { origin: `http://127.0.0.1:${server.address().port}`, close: () => server.close() };
}
