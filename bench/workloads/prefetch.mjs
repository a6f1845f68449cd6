import assert from 'node:assert/strict';
import { newReads } from './new-reads.mjs';

export const PREFETCH = {
  name: 'prefetch',
  title: 'The pointer rests on a link for 200 ms, and its page makes a read of 300 ms, on HTTP/2',
  suite: 'prefetch',
  unit: 'ms',
  server: { http2: true },
  rounds: { loads: 1, warmUps: 1, samples: 7 },
  ours: ['prefetch, a resource', 'prefetch, requestContext'],
  against: ['no library, from idle'],
  others: ["TanStack's fetchQuery"],
  async sample(tab, contender, api) {
    const [read] = newReads(1, 300);
    const { ms, serials } = await tab.call('sample', { read, hover: 200 });
    assert.deepEqual(
      (await api.takeRequests()).map(({ serial }) => serial),
      serials,
      'The server got one request, and the page shows its answer',
    );
    return { value: ms };
  },
};
