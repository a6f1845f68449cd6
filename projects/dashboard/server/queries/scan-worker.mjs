// A worker thread that runs one query. It never yields, so only ending the thread stops it.
import { parentPort, workerData } from 'node:worker_threads';
import { GROUPS, MEASURES, openAccessLog } from './access-log.mjs';

const ROWS_PER_REPORT = 2_000_000;

const { groupBy, measure, rows } = workerData;
const nextRow = openAccessLog();
const totals = GROUPS[groupBy].map((name) => ({ name, requests: 0, bytes: 0, errors: 0 }));

function scan(count) {
  for (let index = 0; index < count; index++) {
    const row = nextRow();
    const total = totals[row[groupBy]];
    total.requests++;
    total.bytes += row.bytes;
    if (row.failed) total.errors++;
  }
}

for (let scanned = 0; scanned < rows;) {
  const count = Math.min(ROWS_PER_REPORT, rows - scanned);
  scan(count);
  scanned += count;
  parentPort.postMessage({
    percent: Math.floor((100 * scanned) / rows),
    groups: totals.map((total) => ({ name: total.name, value: MEASURES[measure](total) })),
  });
}
