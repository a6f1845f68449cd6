import assert from 'node:assert/strict';
import { median } from '../measure/statistics.mjs';
import { count } from '../support/markdown.mjs';
import { takeImageRequests } from './image-api.mjs';
import { newReads } from './new-reads.mjs';

const IDLE = 'from idle';

function images({ trip, ...workload }) {
  return {
    suite: 'images',
    unit: 'ms',
    rounds: { loads: 1, warmUps: 1, samples: 5 },
    ours: ['withImageAbort'],
    async sample(tab, contender, api, ofCase) {
      const from = contender === IDLE ? [] : newReads(30, 800);
      const [chunk, ...to] = newReads(7, 50);
      const warmUp = newReads(6, 20);
      const { ms } = await tab.call('sample', { warmUp, from, chunk, to, ...trip(ofCase) });
      await api.takeRequests();
      const requests = await takeImageRequests();
      assert.ok(!from.length || requests.length >= 6, 'The images were loading');
      return {
        value: ms,
        closed: requests.filter(({ finished }) => !finished).length,
        sent: requests.filter(({ finished }) => finished).length,
      };
    },
    moreColumns: (samples) => ({
      'Images closed': median(samples.map(({ closed }) => closed)),
      'Images sent': median(samples.map(({ sent }) => sent)),
    }),
    ...workload,
  };
}

function lazyImages({ place, ...workload }) {
  return {
    suite: 'images',
    unit: 'ms',
    cases: { values: [1_000, 10_000], asColumns: (size) => `${count(size)} images` },
    rounds: { loads: 1, warmUps: 1, samples: 5 },
    ours: ['withImageAbort'],
    against: ['no library'],
    async sample(tab, contender, api, size) {
      const { ms } = await tab.call('sample', { count: size, place, slow: newReads(6, 800) });
      const lazy = (await takeImageRequests()).filter(({ name }) => name.startsWith('lazy'));
      assert.deepEqual(lazy, [], 'No lazy image was asked for');
      return { value: ms };
    },
    ...workload,
  };
}

export const IMAGES = [
  images({
    name: 'images',
    title: 'A page of 30 images of 800 ms is left after 200 ms for 6 reads of 50 ms, on HTTP/1.1',
    cases: { heading: 'Next page', values: ['lazy'] },
    against: [IDLE],
    others: ['no library'],
    trip: () => ({ leaveAfter: 200 }),
  }),
  images({
    name: 'images-refused',
    title: 'After 400 ms a guard refuses to leave that page: the time until its last image shows',
    cases: { heading: 'Guard takes, ms', values: [0, 300] },
    rounds: { loads: 1, warmUps: 0, samples: 3 },
    against: ['no library'],
    trip: (refuseAfter) => ({ leaveAfter: 400, refuseAfter }),
  }),
  lazyImages({
    name: 'images-in-layout',
    title: 'A page of 6 slow images is left, beside lazy images in a layout: until the next frame',
    place: 'layout',
  }),
  lazyImages({
    name: 'images-in-page',
    title: 'The same, with the lazy images in the page that is left',
    place: 'page',
  }),
];
