import { once } from 'node:events';

/** Signals a child process, unless it has ended, and waits for its end. */
export async function stopProcess(child, signal) {
  if (child.kill(signal)) await once(child, 'exit');
}
