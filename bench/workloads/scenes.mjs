import assert from 'node:assert/strict';
import { newReads } from './new-reads.mjs';

// A scene is a `play` of bench/page/yielding with its `script`. `results` makes the table's rows
// from what the page saw and from the requests that the server got.

const newRead = (ms, endpoint) => ({ ...newReads(1, ms)[0], endpoint });
const quickPage = (length = 6) => newReads(length, 50);

const countTwice = (requests) =>
  new Set(
    requests.map(({ name }) => name).filter((name, index, names) => names.indexOf(name) < index),
  ).size;

/** The user passes some pages for one more. */
const leaving = (script) => ({
  play: 'nextPage',
  script: { to: quickPage(), ...script },
  results: ({ filled, quiet }, requests) => ({
    'next page, ms': filled,
    'last read, ms': quiet,
    'requests got twice': countTwice(requests),
  }),
});

export const backlog = () => leaving({ from: [newReads(18, 400)], stay: 200 });

export const slowReads = () => leaving({ from: [newReads(6, 1500)], stay: 300 });

export const threePages = () => leaving({ from: [1, 2, 3].map(() => newReads(8, 600)), stay: 250 });

export function joinedRead() {
  const reads = newReads(6).map((read, index) => ({ ...read, ms: 1400 + index * 20 }));
  return leaving({ from: [reads], stay: 1100, to: [...quickPage(5), reads.at(-1)] });
}

export const listAfterQuery = () => ({
  ...leaving({
    from: [[...newReads(6, 400), newRead(4000, 'orders')]],
    stay: 200,
    chunk: newRead(0),
    to: [newRead(50, 'orders')],
  }),
  results: ({ filled }) => ({ 'list, ms': filled }),
});

export const login = () => ({
  play: 'login',
  script: { lookups: newReads(8, 200), widgets: newReads(12, 1500) },
  results: ({ filled }) => ({ 'lookups, ms': filled }),
});

export const parentHeader = () => ({
  play: 'parentHeader',
  script: { header: newReads(8, 400), stay: 100, tab: newReads(12, 1000) },
  results: ({ filled }) => ({ 'header, ms': filled }),
});

export function titles() {
  const from = { reads: newReads(11, 400), title: newRead(400) };
  const to = { reads: [], title: newRead(50) };
  const owners = { [from.title.name]: "the old page's", [to.title.name]: "the open page's" };
  return {
    play: 'titles',
    script: { from, stay: 200, to },
    results({ title }) {
      assert.ok(title in owners, 'One of the two pages set the title');
      return { title: owners[title] };
    },
  };
}

export function saveToList() {
  const save = newRead(50, 'orders');
  return {
    play: 'saveToList',
    script: {
      from: [...newReads(6, 400), newRead(1000, 'orders')],
      stay: 200,
      chunk: newRead(0),
      list: newRead(50, 'orders'),
      saveAfter: 400,
      save,
    },
    results({ rows }, requests) {
      const { saves } = requests.find(({ name }) => name === save.name);
      assert.ok([saves, saves - 1].includes(rows), 'The list is from before or after the save');
      return { 'saved row': rows === saves ? 'shows' : 'is gone' };
    },
  };
}

export function tableTrips(rows) {
  // The reads end at different times, as real ones do.
  const mixedReads = () => newReads(18).map((read, index) => ({ ...read, ms: 40 + index * 5 }));
  const trips = Array.from({ length: 10 }, () => ({ from: mixedReads(), to: quickPage() }));
  return {
    play: 'tableTrips',
    script: { trips, stay: 50, rows },
    results: (_, requests) => ({ 'requests got twice': countTwice(requests) }),
  };
}
