import assert from 'node:assert/strict';
import { median } from '../measure/statistics.mjs';
import { newReads } from './new-reads.mjs';

const quickPage = (length = 6) => newReads(length, 50);

const ON_A_FREE_SERVER = {
  'A backlog': () => ({ from: [newReads(18, 400)], stay: 200 }),
  'A backlog on one endpoint': () => ({ from: [newReads(18, 400)], stay: 200, oneEndpoint: true }),
  'Six slow reads': () => ({ from: [newReads(6, 1500)], stay: 300 }),
  'Six quick reads': () => ({ from: [newReads(6, 110)], stay: 40 }),
  'A read that is joined': () => {
    const reads = newReads(6).map((read, index) => ({ ...read, ms: 1400 + index * 20 }));
    return { from: [reads], stay: 1100, to: [...quickPage(5), reads.at(-1)] };
  },
};

const ON_BUSY_WORKERS = {
  'Six reads': () => ({ from: [newReads(6, 1000)], stay: 250 }),
  'A click after that': () => ({
    from: [newReads(6, 1000)],
    stay: 250,
    click: { ...quickPage(1)[0], after: 300 },
  }),
  'Three pages': () => ({ from: [1, 2, 3].map(() => newReads(8, 600)), stay: 250 }),
};

function scenes(byName, workload) {
  return {
    suite: 'scenes',
    unit: 'ms',
    quantity: 'Wait',
    cases: { heading: 'Left behind', values: Object.keys(byName) },
    rounds: { loads: 1, warmUps: 1, samples: 3 },
    ours: ['default', 'resend: true'],
    against: ['no library'],
    async sample(tab, _, api, name) {
      const scene = { warmUp: newReads(6, 20), to: quickPage(), ...byName[name]() };
      const { ms, quiet } = await tab.call('sample', scene);
      const requests = await api.takeRequests();
      const reads = [...new Set([...scene.from.flat(), ...scene.to])];
      const arrivals = reads.map((read) => requests.filter(({ name }) => name === read.name));
      assert.ok(
        arrivals.every((own) => own.some(({ finished }) => finished)),
        'The server answered every read',
      );
      return { value: ms, quiet, twice: arrivals.filter(({ length }) => length > 1).length };
    },
    moreColumns: (samples) => ({
      'Until quiet, ms': Math.round(median(samples.map(({ quiet }) => quiet))).toLocaleString('en'),
      'Got twice, at most': Math.max(...samples.map(({ twice }) => twice)),
    }),
    ...workload,
  };
}

export const SCENES = [
  scenes(ON_A_FREE_SERVER, {
    name: 'scenes',
    title: 'What yielding gains and costs, on HTTP/1.1 with a server that stops on a close',
  }),
  scenes(ON_BUSY_WORKERS, {
    name: 'scenes-workers',
    title: 'The same with four workers that finish a request whatever the client does',
    server: { workers: 4, ignoresClose: true },
  }),
];
