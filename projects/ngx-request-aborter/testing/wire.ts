import { FetchBackend, HttpBackend, HttpXhrBackend } from '@angular/common/http';
import type { AppOptions } from './start-app';
import { startApp } from './start-app';

export const BACKENDS = { XHR: HttpXhrBackend, fetch: FetchBackend };

interface Reply {
  status?: number;
  headers?: Record<string, string | number>;
  body?: string;
  /** In place of `body`. */
  bytes?: number[];
  /** Leaves the reply unfinished. */
  more?: boolean;
}

async function command(name: string, input = {}) {
  const response = await fetch(`/wire/${name}`, { method: 'POST', body: JSON.stringify(input) });
  if (!response.ok) throw new Error(`The wire server failed: ${await response.text()}`);
  return response.json();
}

let baseUrl: string;

/** The client of `wire-server.cjs`. A request is named by its path, and held until it is answered. */
export const wire = {
  /** The full URL, for a request that is not the library's. */
  url: (name: string) => `${baseUrl}/${name}`,
  /** Waits until the request is in, and gives its method, headers and body. */
  arrived: (name: string) => command('waitFor', { name, state: 'open' }),
  /** Waits until the browser has closed the connection with the reply unfinished. */
  closed: (name: string) => command('waitFor', { name, state: 'closed' }),
  reply: (name: string, reply: Reply) => command('reply', { name, ...reply }),
  answer: (name: string, value: unknown) => wire.reply(name, { body: JSON.stringify(value) }),
  /** Cuts the connection, as a network failure does: by closing it, or with a TCP reset. */
  drop: (name: string, reset = false) => command('drop', { name, reset }),
  /** Cuts a reply that has begun, and lets the client come again. */
  cut: (name: string) => command('drop', { name, mayReturn: true }),
  /** Every request of this test with its state, sorted. */
  log: (): Promise<string[]> => command('log'),
};

/** An app whose requests go to the wire server. */
export async function startAppOnWire(backend: keyof typeof BACKENDS, options: AppOptions = {}) {
  const transport = [BACKENDS[backend], { provide: HttpBackend, useExisting: BACKENDS[backend] }];
  baseUrl = await command('begin');
  return startApp({ ...options, server: { baseUrl, transport } });
}
