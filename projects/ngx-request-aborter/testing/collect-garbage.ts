import { nextTask } from './promises';

/** A full collection, by the means that each browser's launcher switches on. */
export async function collectGarbage(): Promise<void> {
  const { gc, TestUtils } = globalThis as any;
  if (gc) return gc({ type: 'major', execution: 'async' });
  if (TestUtils) return TestUtils.gc();

  // WebKit has no such call, so it is given garbage until it collects.
  const canaries = Array.from({ length: 10 }, () => new WeakRef({}));
  do {
    await nextTask();
    Array.from({ length: 50 }, () => new Array(50_000).fill(0));
  } while (canaries.every((canary) => canary.deref()));
}

/** How many of them are still in memory after a full collection. */
export async function survivors(refs: WeakRef<object>[]) {
  let count = refs.length;
  // One may not do: the optimizing compiler holds what it works on, and Firefox frees in two passes.
  for (let round = 0; count && round < 10; round++) {
    await nextTask();
    await collectGarbage();
    count = refs.filter((ref) => ref.deref()).length;
  }
  return count;
}
