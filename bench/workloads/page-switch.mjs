import assert from 'node:assert/strict';
import { median } from '../measure/statistics.mjs';
import { newReads } from './new-reads.mjs';

const PEERS = [
  'promise, no cancel',
  'takeUntilDestroyed',
  'httpResource',
  'TanStack, default',
  'TanStack, signal wired',
];
const IDLE = 'from idle';

/** `pickCommon` chooses the slow reads that the second page wants too. */
function pageSwitch({ pickCommon, ...workload }) {
  return {
    suite: 'pageSwitch',
    unit: 'ms',
    rounds: { loads: 1, warmUps: 1, samples: 5 },
    async sample(tab, contender, api) {
      const slow = newReads(18, 400);
      const to = [...pickCommon(slow), ...newReads(6, 50)];
      const from = contender === IDLE ? [] : slow;
      await tab.collectGarbage();
      const { ms, serials } = await tab.call('sample', { from, to, leaveAfter: 200 });

      const requests = await api.takeRequests();
      const unread = requests.filter(({ serial }) => !serials.includes(serial));
      assert.equal(requests.length - unread.length, to.length, 'The server gave every answer');
      assert.ok(!from.length || unread.length, 'The first page had requests on the wire');
      return { value: ms, unread };
    },
    moreColumns(samples) {
      const typical = (measure) => Math.round(median(samples.map(({ unread }) => measure(unread))));
      return {
        'Finished, never read': typical((all) => all.filter(({ finished }) => finished).length),
        Cancelled: typical((all) => all.filter(({ finished }) => !finished).length),
      };
    },
    ...workload,
  };
}

export const PAGE_SWITCHES = [
  pageSwitch({
    name: 'switch',
    title: '18 reads of 400 ms, left after 200 ms for 6 reads of 50 ms; time until all show',
    pickCommon: () => [],
    ours: ['ours', 'ours, requestResource'],
    against: PEERS,
    others: [IDLE],
  }),
  pageSwitch({
    name: 'switch-shared',
    title: 'The same, and the new page also wants 3 slow reads that are on the wire',
    pickCommon: (slow) => slow.slice(0, 3),
    ours: ['ours, share', 'ours, share, requestResource'],
    against: PEERS,
  }),
  pageSwitch({
    name: 'switch-queued',
    title: 'The same, but those 3 still wait for a connection, so sharing has no head start',
    pickCommon: (slow) => slow.slice(-3),
    ours: ['ours, share'],
    against: ['takeUntilDestroyed', 'httpResource'],
    rounds: { loads: 1, warmUps: 1, samples: 3 },
  }),
];
