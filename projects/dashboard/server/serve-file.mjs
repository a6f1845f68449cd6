import { readdir, readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { HttpError } from './http-error.mjs';

const TYPES = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
};

/** Serves a file of the built app, which is one flat folder. A route's URL gets `index.html`. */
export async function serveFile(folder, { pathname }, response) {
  const name = extname(pathname) ? pathname.slice(1) : 'index.html';
  if (!(await readdir(folder)).includes(name)) throw new HttpError(404, 'There is no such file.');
  const content = await readFile(join(folder, name));
  const type = TYPES[extname(name)] ?? 'application/octet-stream';
  response.writeHead(200, { 'Content-Type': type, 'Cache-Control': 'no-cache' }).end(content);
}
