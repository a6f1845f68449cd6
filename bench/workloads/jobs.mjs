import assert from 'node:assert/strict';
import { median } from '../measure/statistics.mjs';
import { newReads } from './new-reads.mjs';
import { Warehouse } from './warehouse.mjs';

const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

/** Makes the trip, and gives the warehouse's jobs for each of its two pages. */
async function makeTrip(tab, warehouse, { from = [], to }) {
  const seen = await tab.call('sample', { from, leaveAfter: 200, to });
  const jobs = await warehouse.takeJobs();
  const jobsOf = (reads) => jobs.filter((job) => reads.some(({ name }) => name === job.name));
  const [abandoned, wanted] = [from, to].map(jobsOf);
  assert.deepEqual([abandoned.length, wanted.length], [from.length, to.length], 'Each ran once');
  return { ...seen, abandoned, wanted };
}

const LEFT_BEHIND = { 'From idle': 0, 'After 12 queries': 12 };

async function sampleNextPage(tab, contender, warehouse, scene) {
  const from = newReads(LEFT_BEHIND[scene], 2000);
  const { ms, abandoned } = await makeTrip(tab, warehouse, { from, to: newReads(4, 300) });
  const wasted = sum(abandoned.map(({ worked }) => worked)) / 1000;
  return {
    results: { 'next page, ms': ms, ...(from.length && { 'wasted slot time, s': wasted }) },
  };
}

const LENGTHS_MS = {
  '0.1 to 0.4 s': [100, 400],
  '0.4 to 2 s': [400, 2000],
  '2 to 10 s': [2000, 10_000],
  '10 to 20 s': [10_000, 20_000],
};
const JOBS_AT_ONCE = 12;

/** The lengths are spread evenly, since a delay depends on where between two polls a job ends. */
async function sampleDelay(tab, contender, warehouse, lengths) {
  const [shortest, longest] = LENGTHS_MS[lengths];
  const to = newReads(JOBS_AT_ONCE).map((read, index) => ({
    ...read,
    ms: Math.round(shortest + ((longest - shortest) * index) / (JOBS_AT_ONCE - 1)),
  }));
  const { shownAt, wanted } = await makeTrip(tab, warehouse, { to });
  const delayOf = ({ name, endedAt }) => shownAt[name] - endedAt;
  return {
    results: {
      'median delay, ms': median(wanted.map(delayOf)),
      'longest delay, ms': Math.max(...wanted.map(delayOf)),
      'at most, % of length': Math.max(...wanted.map((job) => (100 * delayOf(job)) / job.ms)),
      'polls a job': sum(wanted.map(({ polls }) => polls)) / wanted.length,
    },
  };
}

export const JOBS = [
  {
    name: 'jobs',
    title: 'A page leaves 12 jobs of 2 s after 200 ms, for one with 4 of 300 ms, with four slots',
    suite: 'jobs',
    server: { http2: true, Api: Warehouse, slots: 4 },
    cases: { heading: 'Scene', values: Object.keys(LEFT_BEHIND), haveResults: true },
    rounds: { loads: 1, warmUps: 1, samples: 3 },
    ours: ['createJob'],
    against: ['TanStack, 100 ms', 'httpResource, 100 ms', 'the same, with a DELETE'],
    sample: sampleNextPage,
  },
  {
    name: 'jobs-delay',
    title: `How long after the server had its result a job shows it, for ${JOBS_AT_ONCE} jobs at once`,
    suite: 'jobs',
    server: { http2: true, Api: Warehouse },
    cases: { heading: 'Lengths', values: Object.keys(LENGTHS_MS), haveResults: true },
    rounds: { loads: 1, warmUps: 0, samples: 3 },
    ours: ['createJob'],
    against: ['httpResource, 100 ms', 'TanStack, 1 s'],
    sample: sampleDelay,
  },
];
