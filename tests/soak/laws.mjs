import { FAULTS } from './faulty-api.mjs';

/** Room for what the caches happen to hold. */
const HEAP_ALLOWANCE_BYTES = 48_000;

/** A run in which one of these never happened has proved too little. */
const MUST_HAPPEN = [
  ...['done', 'timeout', 'retry', 'queue', 'cache-hit', 'join', 'handover'],
  ...['manual', 'navigation', 'destroyed', 'superseded'].map((kind) => `abort, ${kind}`),
  ...['handle', 'view', 'resource', 'requestResource', 'scope', 'component'],
  ...['writes that had to arrive', 'closed by the client before an answer'],
  ...['yield, a plain read', 'yield, a call', 'plain writes behind a read'],
  'plain reads that were cut, and got their answer',
  ...['task or job', "task's signal", 'injectInView', 'poll', 'cancel', 'cancel-done'],
  ...['safe', 'unsafe'].flatMap((safety) =>
    ['observable', 'promise', 'promise that ignores its signal'].map(
      (style) => `${safety} task, ${style}, done`,
    ),
  ),
  ...['job that the server names, done', 'job of one long request, done'],
  ...['task', 'job'].flatMap((kind) => [
    `${kind}s, timed out`,
    `${kind}s, replaced`,
    `${kind}, filled its queue's places`,
  ]),
  ...['jobs that had to be cancelled', 'job, named after its run had ended'],
  ...['aborted a read', 'spared a write', "spared the app's read"].map((did) => `Stop, ${did}`),
  ...['panel, loaded in view', 'panel, left the view'],
  ...Object.keys(FAULTS),
];

export function* brokenByWrites(writes, sendsOfWrite) {
  for (const { write, abortedByHand, sends } of writes) {
    const arrived = sendsOfWrite.get(write)?.size ?? 0;
    if (Math.max(sends, arrived) > 1) yield `No write is sent twice: write ${write} was.`;
    if (!abortedByHand && !arrived) yield `Every write arrives: write ${write} did not.`;
  }
}

/** A job whose start got no reply may have no name, and then nobody can cancel it. */
export const hasToBeCancelled = ({ name, end }) => !!name && end !== 'done';

export function* brokenByJobs(jobs, { finished, cancelled }) {
  for (const job of jobs) {
    const { run, starts, name, end } = job;
    if (starts > 1) yield `No start is sent twice: that of run ${run} was.`;
    if (hasToBeCancelled(job) && !cancelled.has(name)) {
      yield `Every end but success cancels the job: run ${run} ended by ${end}, and did not.`;
    }
    if (end === 'done' && (!finished.has(name) || cancelled.has(name))) {
      yield `A job that succeeds is finished, and gets no cancel: not so for run ${run}.`;
    }
  }
}

/** `before` is what the app held before its first call. */
export function* brokenByRemains({ alive, counts }, before) {
  for (const [kind, count] of Object.entries(alive)) yield `No ${kind} is left: ${count} are.`;
  if (counts.timers) yield `No timer is left: ${counts.timers} are.`;
  for (const what of ['listeners', 'aborters', 'promises']) {
    const more = counts[what] - before.counts[what];
    if (more > 0) yield `No ${what} are left: there are ${more} more than at the start.`;
  }
}

/** The first half of the rounds warms the app up. */
export function* brokenByHeap(bytesByRound) {
  const growth = bytesByRound.at(-1) - bytesByRound[Math.floor((bytesByRound.length - 1) / 2)];
  if (growth > HEAP_ALLOWANCE_BYTES) yield `The heap is flat: it grew by ${growth} bytes.`;
}

export function* brokenByLinks(growth) {
  if (growth > HEAP_ALLOWANCE_BYTES) yield `Links leave nothing: the heap grew by ${growth} bytes.`;
}

export function* brokenByTally(tally) {
  for (const what of MUST_HAPPEN) if (!tally[what]) yield `The run covers "${what}": it did not.`;
}
