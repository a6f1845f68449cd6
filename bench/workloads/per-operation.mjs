/**
 * `operations` is set so that a sample lasts thousands of clock ticks. The loops force no
 * collection: each contender pays for its own heap, and a forced one can discard optimized code.
 */
function perOperation({ operations, batch, ...workload }) {
  return {
    unit: 'µs',
    // What the compiler makes of the same code differs from one load to the next.
    rounds: { loads: 3, warmUps: 3, samples: 7 },
    async sample(tab) {
      const { ms } = await tab.call('sample', { operations, batch });
      return { value: (ms * 1000) / operations };
    },
    ...workload,
  };
}

const SET_UP =
  "on a backend that answers at once.\nThe library is set up as by ng add, with onLeave: 'keep'";

export const PER_OPERATION = [
  perOperation({
    name: 'plain',
    title: `One awaited request on HttpClient itself, ${SET_UP}`,
    suite: 'plain',
    operations: 20_000,
    batch: 500,
    rounds: { loads: 5, warmUps: 3, samples: 7 },
    ours: ['through the interceptor', 'with a requestContext'],
    against: ['bare HttpClient'],
  }),
  perOperation({
    name: 'call',
    title: `One awaited call with a path and a query value, ${SET_UP}`,
    suite: 'call',
    operations: 10_000,
    batch: 500,
    ours: ['createResource', 'createResource, no interceptor'],
    against: ['bare HttpClient'],
    others: ['takeUntilDestroyed', 'TanStack fetchQuery'],
  }),
  perOperation({
    name: 'task',
    title: `One awaited run of a task around such a request, ${SET_UP}`,
    suite: 'call',
    operations: 10_000,
    batch: 500,
    ours: ['createTask around HttpClient'],
    against: ['bare HttpClient'],
    others: ['TanStack fetchQuery'],
  }),
];
