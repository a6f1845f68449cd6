import assert from 'node:assert/strict';
import { setTimeout as pause } from 'node:timers/promises';
import { newReads } from './new-reads.mjs';

const BOARD = {
  suite: 'board',
  ours: ['injectInView', 'requestResource alone'],
  against: ['httpResource'],
};

const newRange = (ms) => newReads(1, ms)[0];

/** Each scene's steps, on a board that is open. The last is the one that is measured. */
const SCENES = {
  'A change of range, at the last four': {
    onScreen: 4,
    steps: () => [
      { act: 'scroll', to: 36 },
      { act: 'changeRange', range: newRange(300) },
    ],
  },
  'A change of range, at the first four': {
    onScreen: 4,
    steps: () => [{ act: 'changeRange', range: newRange(300) }],
  },
  'A change of range, with all 40 in view': {
    onScreen: 40,
    steps: () => [{ act: 'changeRange', range: newRange(300) }],
  },
  'A scroll to the last four, later': {
    onScreen: 4,
    steps: () => [
      { act: 'changeRange', range: newRange(300) },
      { act: 'scroll', to: 36 },
    ],
  },
  'Opening it, at the first four': { onScreen: 4, range: 300, steps: () => [] },
};

async function sampleScene(tab, contender, api, name) {
  const { onScreen, range = 0, steps } = SCENES[name];
  const open = { act: 'open', layout: { panels: 40, onScreen }, range: newRange(range) };
  let results;
  for (const step of [open, ...steps()]) {
    const { ms } = await tab.call('sample', step);
    const requests = await api.takeRequests();
    assert.ok(
      requests.every(({ finished }) => finished),
      'The server answered every request',
    );
    results = { 'screen filled, ms': ms, requests: requests.length };
  }
  await tab.call('sample', { act: 'leave' });
  return { results };
}

const POLL_EVERY_MS = 3000;

async function readCounters(tab, api) {
  const { fired } = await tab.call('sample', { act: 'countTimers' });
  return { fired, requests: api.arrivals };
}

async function watchRest(tab, api, ms) {
  const before = await readCounters(tab, api);
  // The processor time of the page's main thread, counted from this moment.
  await tab.devtools.send('Performance.enable', { timeDomain: 'threadTicks' });
  const readTimes = async () => {
    const { metrics } = await tab.devtools.send('Performance.getMetrics');
    return Object.fromEntries(metrics.map(({ name, value }) => [name, value * 1000]));
  };
  const start = await readTimes();
  await pause(ms);
  const end = await readTimes();
  await tab.devtools.send('Performance.disable');
  const after = await readCounters(tab, api);
  return {
    requests: after.requests - before.requests,
    'timers fired': after.fired - before.fired,
    'script, ms': end.ScriptDuration - start.ScriptDuration,
    'main thread, ms': end.TaskDuration - start.TaskDuration,
  };
}

/** How long after the scroll each watch begins. In the first period, the last polls fall due. */
const WATCHES = { 'The first 6 s': 0, 'The next 6 s': 2 * POLL_EVERY_MS };

async function sampleRest(tab, contender, api, watch) {
  const layout = { panels: 1000, onScreen: 1000, pollEvery: POLL_EVERY_MS };
  await tab.call('sample', { act: 'open', layout, range: newRange(0) });
  await tab.call('sample', { act: 'scrollAway' });
  await pause(WATCHES[watch]);
  const results = await watchRest(tab, api, 2 * POLL_EVERY_MS);
  await tab.call('sample', { act: 'leave' });
  await api.takeRequests();
  return { results };
}

async function sampleCreation(tab, contender, api, onScreen) {
  const layout = { panels: 1000, onScreen };
  const { ms } = await tab.call('sample', { act: 'open', layout, range: newRange(0) });
  await tab.call('sample', { act: 'leave' });
  return { value: ms };
}

export const BOARD_CREATION = {
  ...BOARD,
  name: 'board-create',
  title: 'Open a board of 1,000 panels and fill the screen, on a backend that answers at once',
  options: { stubbed: true },
  unit: 'ms',
  cases: { heading: 'In view', values: [4, 1000] },
  rounds: { loads: 1, warmUps: 2, samples: 9 },
  sample: sampleCreation,
};

export const BOARDS = [
  {
    ...BOARD,
    name: 'board',
    title: 'A column of 40 panels with reads of 300 ms, on HTTP/2 with four workers',
    server: { http2: true, workers: 4 },
    cases: { heading: 'Scene', values: Object.keys(SCENES), haveResults: true },
    rounds: { loads: 1, warmUps: 0, samples: 3 },
    sample: sampleScene,
  },
  {
    ...BOARD,
    name: 'board-rest',
    title: '1,000 panels that poll every 3 s have loaded, and are scrolled out of sight',
    options: { countsTimers: true },
    server: { http2: true },
    cases: { heading: 'Time', values: Object.keys(WATCHES), haveResults: true },
    rounds: { loads: 1, warmUps: 0, samples: 3 },
    ours: ['injectInView'],
    sample: sampleRest,
  },
  BOARD_CREATION,
];
