import { once } from 'node:events';
import { join } from 'node:path';
import { filesOf } from '../files-of.mjs';

/** Serves a built app, and `routes` behind a sign-in whose tokens are the users' names. */
export async function serveReports(express, folder, routes) {
  const tokens = new Set(['ada', 'bob']);
  const exchanges = [];
  let holdStart;

  const server = express()
    .use('/api', express.json(), (request, response, next) => {
      exchanges.push({ method: request.method, response });
      const token = request.get('authorization')?.replace('Bearer ', '');
      if (!tokens.has(token)) return response.sendStatus(401);
      request.user = { id: token };
      if (!holdStart || !request.body?.region) return next();
      holdStart({ response, letIn: next });
      holdStart = undefined;
    })
    .post('/api/logout', (request, response) => {
      tokens.delete(request.user.id);
      response.sendStatus(204);
    })
    .use('/api/reports', routes)
    .use(filesOf(join(folder, 'dist/app/browser')))
    .listen(0, '127.0.0.1');
  await once(server, 'listening');
  const origin = `http://127.0.0.1:${server.address().port}`;

  return {
    origin,
    /** The statuses that requests of `method` have been answered with. */
    answered: (method) =>
      exchanges
        .filter((exchange) => exchange.method === method && exchange.response.writableEnded)
        .map(({ response }) => response.statusCode),
    /** Keeps the next start from the routes, as a slow proxy would. Gives `{ response, letIn }`. */
    holdStart: () => new Promise((resolve) => (holdStart = resolve)),
    ask: (user, method, path, body) =>
      fetch(`${origin}/api/${path}`, {
        method,
        headers: { authorization: `Bearer ${user}`, 'content-type': 'application/json' },
        body: JSON.stringify(body),
      }),
    close: () => server.close().closeAllConnections(),
  };
}
