import { existsSync, readFileSync } from 'node:fs';
import { extname, join } from 'node:path';

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };

/** A handler that serves a built app's files, and its index.html for any other path. */
export function filesOf(folder) {
  return (request, response) => {
    const asked = join(folder, new URL(request.url, 'http://127.0.0.1').pathname);
    const file = extname(asked) && existsSync(asked) ? asked : join(folder, 'index.html');
    response.writeHead(200, { 'content-type': TYPES[extname(file)] ?? 'application/octet-stream' });
    response.end(readFileSync(file));
  };
}
