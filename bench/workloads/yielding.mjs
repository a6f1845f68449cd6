import assert from 'node:assert/strict';
import { newReads } from './new-reads.mjs';
import * as scenes from './scenes.mjs';

/** Every read in a script, however deep it lies. */
const readsIn = (value) =>
  typeof value !== 'object' ? [] : 'ms' in value ? [value] : Object.values(value).flatMap(readsIn);

function yielding(byName, workload) {
  return {
    suite: 'yielding',
    cases: { heading: 'Scene', values: Object.keys(byName), haveResults: true },
    rounds: { loads: 1, warmUps: 0, samples: 3 },
    against: ['no library'],
    async sample(tab, _, api, name) {
      const { play, script, results } = byName[name]();
      const seen = await tab.call('sample', { play, script, warmUp: newReads(6, 20) });
      const requests = await api.takeRequests();
      const answered = new Set(requests.filter(({ finished }) => finished).map(({ name }) => name));
      const lost = readsIn(script).filter(({ name }) => !answered.has(name));
      assert.deepEqual(lost, [], 'The server answered every read');
      return { results: results(seen, requests) };
    },
    ...workload,
  };
}

const WITH_RESEND = ["'yield'", "'yield', resend"];

export const YIELDING = [
  yielding(
    {
      'A backlog': scenes.backlog,
      'Three pages': scenes.threePages,
      'Two titles': scenes.titles,
      'A save to a list': scenes.saveToList,
      'A list after a slow query': scenes.listAfterQuery,
      'A login': scenes.login,
      "A parent's header": scenes.parentHeader,
      'Ten trips to 200 rows': () => scenes.tableTrips(200),
      // Tells what the rendering does from what the timing of the reads does.
      'Ten trips to no rows': () => scenes.tableTrips(0),
    },
    {
      name: 'yielding',
      title:
        "What plain reads gain and lose by each value of the interceptor's onLeave, on HTTP/1.1",
      ours: ["'keep'", "'yield'"],
    },
  ),
  yielding(
    { 'Six slow reads': scenes.slowReads, 'A read that is joined': scenes.joinedRead },
    {
      name: 'resend',
      title: 'What resend gains and loses, with a server that stops on a close',
      ours: WITH_RESEND,
    },
  ),
  yielding(
    { 'Three pages': scenes.threePages },
    {
      name: 'resend-workers',
      title: 'The same with four workers that finish a request whatever the client does',
      server: { workers: 4, ignoresClose: true },
      ours: WITH_RESEND,
    },
  ),
];
