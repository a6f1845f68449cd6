import assert from 'node:assert/strict';
import { median } from '../measure/statistics.mjs';
import { newReads } from './new-reads.mjs';

const IDLE = 'from idle';

function existingApp(workload) {
  return {
    suite: 'existingApp',
    unit: 'ms',
    cases: { heading: 'Next page', values: ['eager', 'lazy', 'guarded', 'resolver'] },
    rounds: { loads: 1, warmUps: 1, samples: 7 },
    ours: ['default', 'resend: true', 'createResource', 'createResource, resend'],
    against: [IDLE],
    others: ['takeUntil interceptor', 'no library'],
    async sample(tab, contender, api, nextPage) {
      const from = contender === IDLE ? [] : newReads(18, 400);
      const [gate, ...to] = newReads(7, 50);
      const trip = { nextPage, warmUp: newReads(6, 20), from, leaveAfter: 200, gate, to };
      const { ms, serials } = await tab.call('sample', trip);
      api.hurry();
      const { answered } = await tab.call('sample', 'finish');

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
        twice: from.filter((read) => arrivals(read).length > 1).length,
        unanswered: from.length - answered,
      };
    },
    moreColumns: (samples) => ({
      'Got twice': median(samples.map(({ twice }) => twice)),
      Unanswered: median(samples.map(({ unanswered }) => unanswered)),
    }),
    ...workload,
  };
}

export const EXISTING_APPS = [
  existingApp({
    name: 'app-http1',
    title: 'An app that never unsubscribes leaves 18 reads of 400 ms for 6 of 50 ms, on HTTP/1.1',
  }),
  existingApp({
    name: 'app-http2-workers',
    title: 'The same on HTTP/2, with a server of six workers and `connections: 6`',
    server: { http2: true, workers: 6 },
    options: { connections: 6 },
  }),
  existingApp({
    name: 'app-http2',
    title: 'The same on HTTP/2, with a server that has no limit',
    server: { http2: true },
    cases: { heading: 'Next page', values: ['eager', 'resolver'] },
    rounds: { loads: 1, warmUps: 2, samples: 9 },
  }),
];
