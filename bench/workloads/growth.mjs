import { count } from '../support/markdown.mjs';

/** One operation's cost at a usual size and at ten times it. By default a sample makes `size`. */
function growth({ sizes, of, operations, ...workload }) {
  return {
    unit: 'µs',
    cases: { values: sizes, asColumns: (size) => `${count(size)} ${of}` },
    rounds: { loads: 1, warmUps: 2, samples: 7 },
    async sample(tab, contender, api, size) {
      const { ms } = await tab.call('sample', { size, operations, batch: 500 });
      return { value: (ms * 1000) / (operations ?? size) };
    },
    ...workload,
  };
}

export const GROWTH = [
  growth({
    name: 'open',
    title: 'One read from its start to its answer, when that many are made before any is answered',
    suite: 'openCalls',
    sizes: [2_000, 20_000],
    of: 'reads',
    ours: [
      'a plain request, intercepted',
      'a call, overlap with a lane for each',
      'a call, overlap in one queue',
      'a call, pending() read at each event',
      'a call',
    ],
    against: ['bare HttpClient'],
  }),
  growth({
    name: 'destroy',
    title: 'Destroy one component whose resource is loading, when that many are destroyed',
    suite: 'destroy',
    sizes: [200, 2_000],
    of: 'panels',
    ours: ['requestResource'],
    against: ['httpResource'],
  }),
  growth({
    name: 'write',
    title: 'One call with no cache anywhere, while the app keeps that many keys in localStorage',
    suite: 'write',
    sizes: [500, 5_000],
    of: 'keys',
    operations: 5_000,
    ours: ['a write'],
    against: ['a read'],
    others: ['a write on bare HttpClient'],
  }),
  growth({
    name: 'invalidate',
    title: 'One invalidation that reaches 5 of that many panels, until the 5 have their new values',
    suite: 'invalidate',
    sizes: [100, 1_000],
    of: 'panels',
    operations: 100,
    ours: ['live resources'],
    against: ['httpResource, reloaded by hand'],
  }),
];
