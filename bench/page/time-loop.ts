import { verify } from './contender';

export interface LoopSize {
  readonly operations: number;
  /** How many run before the event loop gets a turn. */
  readonly batch: number;
}

/** Unlike a nested timer, a message is not delayed by 4 ms. */
const channel = new MessageChannel();
export const nextTask = (): Promise<unknown> =>
  new Promise((resolve) => {
    channel.port1.onmessage = resolve;
    channel.port2.postMessage(0);
  });

/**
 * Awaits `operation` for the ids 0 to 99, over and over, and checks that each gave its own id.
 * The turns of the event loop are timed too: what an operation leaves for later is its cost.
 */
export async function timeLoop(
  { operations, batch }: LoopSize,
  operation: (id: number) => PromiseLike<{ id: number }>,
): Promise<{ ms: number }> {
  let right = 0;
  const start = performance.now();
  for (let i = 1; i <= operations; i++) {
    const id = i % 100;
    if ((await operation(id)).id === id) right++;
    if (i % batch === 0) await nextTask();
  }
  const ms = performance.now() - start;
  verify('Right results', right, operations);
  return { ms };
}
