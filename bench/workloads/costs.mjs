import { once } from 'node:events';
import { createServer } from 'node:http';
import { count } from '../support/markdown.mjs';

const MB = 1e6;

/** All of a piece of work, at a tenth of its `size` and at that size. A growth of 10 is linear. */
function cost({ size, of, operations = 1, ...workload }) {
  return {
    unit: 'ms',
    against: [],
    cases: { values: [size / 10, size], asColumns: (size) => `${count(size)} ${of}` },
    rounds: { loads: 1, warmUps: 1, samples: 5 },
    async sample(tab, contender, api, size) {
      const { ms } = await tab.call('sample', { size, operations });
      return { value: ms / operations };
    },
    ...workload,
  };
}

async function liveHeap(tab) {
  await tab.collectGarbage();
  const { usedSize, backingStorageSize } = await tab.devtools.send('Runtime.getHeapUsage');
  return usedSize + backingStorageSize;
}

async function sampleEndlessEvent(tab, contender, api, kilobytes) {
  const before = await liveHeap(tab);
  await tab.call('sample', { size: kilobytes * 1000 });
  const held = (await liveHeap(tab)) - before;
  await tab.call('sample', {});
  return { value: held / MB };
}

async function sampleLongFailure(tab, contender, api, megabytes) {
  const body = Buffer.alloc(megabytes * MB, 'x');
  const server = createServer((request, response) => {
    response.writeHead(500, { 'Cache-Control': 'no-store', 'Access-Control-Allow-Origin': '*' });
    response.end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  try {
    const { ms } = await tab.call('sample', { url: `http://127.0.0.1:${server.address().port}/` });
    return { value: ms };
  } finally {
    server.close().closeAllConnections();
  }
}

export const COSTS = [
  cost({
    name: 'cost-reads',
    title: 'Two pages make that many reads each, with no limit on connections; until all answer',
    suite: 'manyReads',
    size: 600,
    of: 'reads',
    ours: ["onLeave: 'yield'", "onLeave: 'keep'"],
    against: ['bare HttpClient'],
  }),
  cost({
    name: 'cost-storage',
    title: 'Fill an empty localStorage cache',
    suite: 'fillStorage',
    size: 10_000,
    of: 'entries',
    ours: ['ours'],
    against: ['HttpClient and setItem, with no budget'],
  }),
  cost({
    name: 'cost-cycle',
    title: 'One cache hit on a list whose last row refers back to it',
    suite: 'backReference',
    size: 500,
    of: 'rows',
    operations: 200,
    ours: ['a hit', 'a hit with no back-reference'],
    against: ['structuredClone'],
  }),
  cost({
    name: 'cost-depth',
    title: 'One read of deeply nested JSON, with its parsing',
    suite: 'deepJson',
    size: 200_000,
    of: 'levels',
    ours: ['cache', 'share'],
    against: ['bare HttpClient'],
  }),
  cost({
    name: 'cost-event',
    title: 'What an endless event of "data: x" lines holds, just before maxItemSize refuses it',
    suite: 'endlessEvent',
    size: 16_000,
    of: 'kB allowed',
    unit: 'MB',
    quantity: 'Heap',
    ours: ['ours'],
    sample: sampleEndlessEvent,
  }),
  cost({
    name: 'cost-failure',
    title: 'A 500 with a long body, until its error',
    suite: 'longFailure',
    size: 20,
    of: 'MB',
    ours: ['a stream'],
    against: ['bare HttpClient'],
    sample: sampleLongFailure,
  }),
];
