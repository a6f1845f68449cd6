import assert from 'node:assert/strict';
import { newReads } from './new-reads.mjs';

const IDLE = 'from idle';

function pageSwitch({ nextPages, ...workload }) {
  return {
    suite: 'pageSwitch',
    unit: 'ms',
    cases: { heading: 'Next page', values: nextPages, asGrid: true },
    rounds: { loads: 1, warmUps: 1, samples: 3 },
    against: [IDLE],
    others: ['no library'],
    async sample(tab, contender, api, nextPage) {
      const from = contender === IDLE ? [] : newReads(18, 400);
      const [gate, ...to] = newReads(7, 50);
      const trip = { nextPage, warmUp: newReads(6, 20), from, leaveAfter: 200, gate, to };
      const { ms, serials } = await tab.call('sample', trip);

      const requests = await api.takeRequests();
      const arrivals = (read) => requests.filter(({ name }) => name === read.name);
      assert.deepEqual(
        to.flatMap(arrivals).map(({ serial }) => serial),
        serials,
        'The server gave every answer that the next page shows, once',
      );
      assert.equal(arrivals(gate).length, nextPage === 'eager' ? 0 : 1, 'The route asked once');
      assert.ok(!from.length || from.flatMap(arrivals).length >= 6, 'The first page was loading');
      return {
        value: ms,
        answered: from.flatMap(arrivals).filter(({ finished }) => finished).length,
        twice: from.filter((read) => arrivals(read).length > 1).length,
      };
    },
    moreColumns: (samples) => ({
      'Old reads answered, at most': Math.max(...samples.map(({ answered }) => answered)),
      'Got twice, at most': Math.max(...samples.map(({ twice }) => twice)),
    }),
    ...workload,
  };
}

export const PAGE_SWITCHES = [
  pageSwitch({
    name: 'switch',
    title: 'A page leaves 18 reads of 400 ms after 200 ms, for one with 6 of 50 ms, on HTTP/1.1',
    nextPages: ['eager', 'lazy', 'guard', 'resolver'],
    rounds: { loads: 1, warmUps: 1, samples: 9 },
    ours: ['createResource', 'requestResource'],
    others: ['httpResource'],
    ratios: [IDLE, 'httpResource'].flatMap((peer) => [
      ['createResource', peer],
      ['requestResource', peer],
    ]),
  }),
  pageSwitch({
    name: 'switch-others',
    title: 'The same with plain HttpClient, and with TanStack',
    nextPages: ['eager', 'resolver'],
    ours: ["requestContext, 'abort'", "plain reads, 'keep'"],
    others: ['no library', 'takeUntil interceptor', 'TanStack'],
  }),
  pageSwitch({
    name: 'switch-http2-workers',
    title: 'The same on HTTP/2, with a server of six workers',
    server: { http2: true, workers: 6 },
    nextPages: ['eager', 'resolver'],
    ours: ['createResource', 'createResource, connections: 6'],
  }),
  pageSwitch({
    name: 'switch-http2',
    title: 'The same on HTTP/2, with a server that has no limit',
    server: { http2: true },
    nextPages: ['eager'],
    rounds: { loads: 1, warmUps: 1, samples: 5 },
    ours: ['createResource'],
  }),
];
