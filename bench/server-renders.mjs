// npm run bench:server
// Renders a page 10,000 times with one ErrorHandler, and fails unless the heap stays level.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { setImmediate as nextTask } from 'node:timers/promises';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { bundleForNode } from './server/bundle-for-node.mjs';
import { count, printTable } from './support/markdown.mjs';

/** The heap is read after so many renders. */
const MARKS = [1000, 4000, 7000, 10_000];
/** Until this mark, the engine's optimized code adds a megabyte or two, also with no library. */
const WARM = 4000;
const AT_ONCE = 10;
/** Room for noise. An app that is kept takes many kB. */
const MOST_BYTES_PER_RENDER = 200;

if (!globalThis.gc) {
  console.error('This needs node --expose-gc. Run it with `npm run bench:server`.');
  process.exit(2);
}

const app = await bundleForNode(fileURLToPath(new URL('server/render-app.mjs', import.meta.url)));
const { renderer, SET_UPS } = (await import(pathToFileURL(app))).default;

async function liveHeap() {
  // Finalizers run in a later task, and free more.
  for (let i = 0; i < 3; i++) {
    await nextTask();
    globalThis.gc();
  }
  return process.memoryUsage().heapUsed;
}

/** The heap at each mark. */
async function measure(setUp) {
  const errors = [];
  const handler = { handleError: (error) => errors.push(error) };
  const render = renderer(setUp, handler);
  const heaps = [];
  let started = 0;
  for (const mark of MARKS) {
    const renderOn = async () => {
      while (started < mark) {
        started++;
        assert.match(await render(), /<p>Ada<\/p>/);
      }
    };
    await Promise.all(Array.from({ length: AT_ONCE }, renderOn));
    heaps.push(await liveHeap());
  }
  handler.handleError('A real error');
  assert.deepEqual(errors, ['A real error']);
  return heaps;
}

const api = createServer((request, response) => response.end('{"name":"Ada"}'));
await once(api.listen(0, '127.0.0.1'), 'listening');
const rows = [];
try {
  for (const [name, setUp] of Object.entries(SET_UPS)) {
    const heaps = await measure(setUp(`http://127.0.0.1:${api.address().port}/user`));
    const growth = heaps.at(-1) - heaps[MARKS.indexOf(WARM)];
    const kept = Math.round(growth / (MARKS.at(-1) - WARM));
    rows.push({
      'Heap, MB': name,
      ...Object.fromEntries(
        MARKS.map((mark, i) => [`${count(mark)} renders`, (heaps[i] / 1e6).toFixed(1)]),
      ),
      [`Bytes a render, from ${count(WARM)}`]: kept,
    });
    if (kept <= MOST_BYTES_PER_RENDER) continue;
    console.error(
      `"${name}" keeps ${kept} bytes a render. At most ${MOST_BYTES_PER_RENDER} is level.`,
    );
    process.exitCode = 1;
  }
} finally {
  api.close().closeAllConnections();
}
printTable(rows);
