import {
  AbortablePromise,
  createMagicAborter,
  isAbortError,
  type MagicAborter,
} from 'ngx-request-aborter/core';
import { type Contenders, verify } from './contender';
import { nextTask } from './time-loop';

declare const gc: () => void;

const FAN_OUT = 10;
const MOST_REPEATS = 10;

/** Each aborter has ten children, and each leaf ten pending promises with one waiter each. */
function growTree(size: number, waiter: (reason: unknown) => void): MagicAborter {
  const aborter = createMagicAborter();
  for (let i = 0; i < FAN_OUT; i++) {
    if (size > FAN_OUT) aborter.addChildAborter(growTree(size / FAN_OUT, waiter));
    else aborter.collect(new AbortablePromise((resolve) => void resolve)).catch(waiter);
  }
  return aborter;
}

/** From `abort()` until the last waiter has heard. */
async function timeAbort(size: number): Promise<number> {
  let heard = 0;
  let end = NaN;
  const root = growTree(size, (reason) => {
    if (isAbortError(reason) && ++heard === size) end = performance.now();
  });
  // Otherwise a large tree's abort pays for the collection that growing it made due.
  gc();
  const start = performance.now();
  root.abort();
  await nextTask();
  verify('Aborted operations', heard, size);
  return end - start;
}

/** Small trees are repeated, and the time is scaled to that of `operations`. */
const treesOf =
  (size: number) =>
  () =>
  async ({ operations }: { operations: number }) => {
    const repeats = Math.min(operations / size, MOST_REPEATS);
    let ms = 0;
    for (let i = 0; i < repeats; i++) ms += await timeAbort(size);
    return { ms: (ms * operations) / (repeats * size) };
  };

export const tree: Contenders = {
  '1,000': treesOf(1_000),
  '10,000': treesOf(10_000),
  '100,000': treesOf(100_000),
};
