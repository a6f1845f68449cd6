import { once } from 'node:events';
import { createServer } from 'node:http';
import { median } from '../measure/statistics.mjs';

const BY_HAND = 'fetch, by hand';
const MB = 1e6;
const LINE_BYTES = 200;
const CHUNK_BYTES = 65_536;

const linesIn = (megabytes) => (megabytes * MB) / LINE_BYTES;

let log;

/** 100 MB of a log, made once. Lines have one length, so that any number of them is a prefix. */
function theLog() {
  if (log) return log;
  log = Buffer.alloc(100 * MB);
  for (let n = 0; n < linesIn(100); n++) {
    const entry = { n, time: 1.7e12 + n, level: 'info', host: `zürich-${n % 50}`, message: '' };
    const room = LINE_BYTES - 1 - Buffer.byteLength(JSON.stringify(entry));
    entry.message = ''.padEnd(room, `GET /api/servers/${n % 997} answered 200 in ${n % 89} ms. `);
    log.write(`${JSON.stringify(entry)}\n`, n * LINE_BYTES);
  }
  return log;
}

/** Serves the log's start on loopback, as fast as the client takes it, while `work` runs. */
async function withLog(tab, megabytes, work) {
  const bytes = theLog().subarray(0, megabytes * MB);
  let sent = 0;
  const server = createServer(async (request, response) => {
    response.writeHead(200, {
      'Content-Type': 'application/x-ndjson',
      'Cache-Control': 'no-store',
      'Access-Control-Allow-Origin': '*',
    });
    while (sent < bytes.length) {
      const hasRoom = response.write(bytes.subarray(sent, (sent += CHUNK_BYTES)));
      if (!hasRoom) await once(response, 'drain');
    }
    response.end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  // While it watches the network, DevTools keeps a copy of every body.
  await tab.devtools.send('Network.disable');
  await tab.collectGarbage();
  try {
    const url = `http://127.0.0.1:${server.address().port}/log`;
    return await work({ url, lines: linesIn(megabytes) }, () => sent);
  } finally {
    server.close().closeAllConnections();
  }
}

const COMMON = { suite: 'stream', ours: ['createStream'], against: [BY_HAND] };

const timed = (name, megabytes, more) => ({
  ...COMMON,
  name,
  title: `${megabytes} MB of NDJSON in lines of ${LINE_BYTES} bytes, each parsed and checked`,
  unit: 'ms',
  rounds: { loads: 1, warmUps: 1, samples: 7 },
  sample: (tab) =>
    withLog(tab, megabytes, async (input) => ({ value: (await tab.call('sample', input)).ms })),
  ...more,
});

const PAUSES_MB = [10, 50, 90];

const heap = {
  ...COMMON,
  name: 'stream-heap',
  title: '100 MB for a consumer that sleeps 5 ms every 1,000 lines; the highest live heap',
  unit: 'MB',
  quantity: 'Heap',
  rounds: { loads: 1, warmUps: 0, samples: 3 },
  sample: (tab) =>
    withLog(tab, 100, async ({ url, lines }, sent) => {
      const heaps = [];
      let ahead = 0;
      for (const at of PAUSES_MB) {
        await tab.call('sample', {
          url: heaps.length ? undefined : url,
          lines,
          pauseAt: linesIn(at),
        });
        await tab.collectGarbage();
        const { usedSize, backingStorageSize } = await tab.devtools.send('Runtime.getHeapUsage');
        heaps.push((usedSize + backingStorageSize) / MB);
        ahead = Math.max(ahead, sent() / MB - at);
      }
      await tab.call('sample', { lines });
      return { value: Math.max(...heaps), heaps, ahead };
    }),
  moreColumns(samples) {
    const typical = (measure) => median(samples.map(measure)).toFixed(1);
    return Object.fromEntries([
      ...PAUSES_MB.map((at, index) => [`At ${at} MB`, typical(({ heaps }) => heaps[index])]),
      ['Server ahead, MB', typical(({ ahead }) => ahead)],
    ]);
  },
};

export const STREAMS = [timed('stream', 20, { others: ['HttpClient, partialText'] }), heap];
