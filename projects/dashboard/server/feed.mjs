import { setTimeout as sleep } from 'node:timers/promises';
import { measureAll } from './metrics.mjs';

const SAMPLE_MS = 500;

/** Samples the machine for one listener. When `signal` aborts it throws, and samples no more. */
export async function* feed(readCounters, signal) {
  let before = readCounters();
  for (;;) {
    await sleep(SAMPLE_MS, undefined, { signal });
    const now = readCounters();
    yield { time: Date.now(), values: measureAll(before, now) };
    before = now;
  }
}
