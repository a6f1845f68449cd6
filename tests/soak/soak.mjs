// npm run soak [-- --short --seed=1 --zone --fetch --resend]
import { parseArgs } from 'node:util';
import { buildPage } from '../../bench/support/build-page.mjs';
import { count, printTable } from '../../bench/support/markdown.mjs';
import { openTab } from '../../bench/support/open-tab.mjs';
import { servePage } from '../../bench/support/serve-page.mjs';
import { launchBrowser } from '../support/browser.mjs';
import { FaultyApi } from './faulty-api.mjs';
import {
  brokenByHeap,
  brokenByJobs,
  brokenByLinks,
  brokenByRemains,
  brokenByTally,
  brokenByWrites,
  hasToBeCancelled,
} from './laws.mjs';
import { countRemains, measureHeap } from './remains.mjs';

const FULL = { rounds: 10, navigations: 5_000, calls: 125_000 };
const SHORT = { rounds: 2, navigations: 160, calls: 4_000 };
const LINKS = 10_000;
const FAILURES_SHOWN = 20;

const { values: flags } = parseArgs({
  options: {
    short: { type: 'boolean' },
    seed: { type: 'string', default: '1' },
    zone: { type: 'boolean' },
    fetch: { type: 'boolean' },
    resend: { type: 'boolean' },
  },
});
if (!/^\d{1,9}$/.test(flags.seed)) {
  console.error(`--seed must be a whole number of up to nine digits, but got "${flags.seed}".`);
  process.exit(2);
}
const seed = Number(flags.seed);
const { rounds, navigations, calls } = flags.short ? SHORT : FULL;

const api = new FaultyApi(seed);
const tally = {};
const broken = [];
const rows = [];
const heapBytes = [];

function addToTally(counts) {
  for (const [what, times] of Object.entries(counts)) tally[what] = (tally[what] ?? 0) + times;
}

function addRow(navigated, { alive, counts, heapBytes, weakTableBytes }) {
  rows.push({
    Navigations: count(navigated),
    Calls: count(tally.start ?? 0),
    'Watched objects alive': Object.values(alive).reduce((sum, each) => sum + each, 0),
    Aborters: counts.aborters,
    Promises: counts.promises,
    Listeners: counts.listeners,
    Timers: counts.timers,
    'Heap data, B': count(heapBytes),
    'Weak tables, B': count(weakTableBytes),
  });
}

async function soak(tab) {
  await tab.call('start', { seed, fetch: flags.fetch, resend: flags.resend });
  const before = await countRemains(tab);
  addRow(0, before);

  for (let round = 1; round <= rounds; round++) {
    console.error(`Round ${round} of ${rounds}…`);
    const navigated = (navigations * round) / rounds;
    await tab.call('wander', navigated, (calls * round) / rounds);
    const notes = await tab.call('notes');
    const remains = await countRemains(tab);

    broken.push(
      ...notes.broken,
      ...(notes.pending ? [`Nothing stays pending: ${notes.pending} calls do.`] : []),
      ...brokenByWrites(notes.writes, api.sendsOfWrite),
      ...brokenByJobs(notes.jobs, api.jobs),
      ...brokenByRemains(remains, before),
    );
    addToTally({
      ...notes.tally,
      ...remains.watched,
      jobs: notes.jobs.length,
      'jobs that had to be cancelled': notes.jobs.filter(hasToBeCancelled).length,
      writes: notes.writes.length,
      'writes that had to arrive': notes.writes.filter((write) => !write.abortedByHand).length,
    });
    tally['sends by the library'] = notes.sends;
    heapBytes.push(remains.heapBytes);
    addRow(navigated, remains);
  }
  broken.push(...brokenByHeap(heapBytes), ...brokenByTally({ ...tally, ...api.tally }));
}

/** Returns by how much the heap grows over distinct URLs, after as many to warm up. */
async function followLinks(tab) {
  const heapAfterLinks = async () => {
    await tab.call('followLinks', LINKS);
    await tab.collectGarbage();
    return (await measureHeap(tab.devtools)).heapBytes;
  };
  const before = await heapAfterLinks();
  return (await heapAfterLinks()) - before;
}

const printTally = (heading, counts) =>
  printTable(
    Object.keys(counts)
      .sort()
      .map((what) => ({ [heading]: what, Count: count(counts[what]) })),
  );

const folder = buildPage('tests/soak', {
  configuration: flags.zone ? 'zone' : undefined,
  keepNames: true,
});
const server = await servePage(folder, api.handle);
const browser = await launchBrowser();
const start = Date.now();
let growthByLinks;
try {
  // A handle that never settles shows as a round that never ends.
  await soak(await openTab(browser, server.url, { seconds: flags.short ? 60 : 300 }));
  growthByLinks = await followLinks(await openTab(browser, server.url));
  broken.push(...brokenByLinks(growthByLinks));
} finally {
  await browser.close();
  server.close();
}

if (!flags.short) {
  printTally('In the page', tally);
  printTally('At the server', api.tally);
}
printTable(rows);
const times = (what) => count(tally[what] ?? 0);
console.log(
  `${times('plain request')} plain requests. Plain reads yielded ${times('yield, a plain read')} ` +
    `times, and calls ${times('yield, a call')} times. ` +
    `${times('plain reads that were cut, and got their answer')} plain reads ended after a cut.`,
);
console.log(
  `${times("task's signal")} tasks ran. Of ${times('jobs')} jobs, ` +
    `${times('jobs that had to be cancelled')} had to be cancelled at the server.`,
);
console.log(`${count(LINKS)} distinct URLs changed the heap by ${count(growthByLinks)} B.`);
for (const law of broken.slice(0, FAILURES_SHOWN)) console.log(`Broken: ${law}`);
const seconds = Math.round((Date.now() - start) / 1000);
console.log(`Seed ${seed}, ${seconds} s: ${broken.length || 'no'} breaches of the laws.`);
process.exitCode = broken.length ? 1 : 0;
