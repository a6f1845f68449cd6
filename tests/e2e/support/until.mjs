import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';

export const PATIENCE_MS = 30_000;

/** Waits for `read()` to give `expected`, or text that matches it, and else fails with a diff. */
export async function until(read, expected) {
  const isPattern = expected instanceof RegExp;
  for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; await sleep(20)) {
    const actual = await read();
    if (isPattern ? expected.test(actual) : isDeepStrictEqual(actual, expected)) return;
  }
  (isPattern ? assert.match : assert.deepEqual)(await read(), expected);
}
