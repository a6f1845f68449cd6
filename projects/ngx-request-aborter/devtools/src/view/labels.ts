import type { RequestRow, Wait } from '../model/request-row';

export function formatDuration(ms: number): string {
  if (ms < 1000) return `${Math.round(ms)} ms`;
  return `${(ms / 1000).toFixed(ms < 100_000 ? 1 : 0)} s`;
}

const countOf = (count: number, noun: string): string =>
  `${count} ${noun}${count === 1 ? '' : 's'}`;

/** What a call is, and what happened to it in its first `duration` ms, whatever its outcome. */
export function tagsOf(record: RequestRow, duration: number): string[] {
  const { waits, retries, items, polls } = record;
  const queues = waits.filter(({ kind }) => kind === 'queue');
  const yields = waits.filter(({ kind }) => kind === 'yield');
  const forOrder = waits.filter(({ kind }) => kind === 'order');
  const lengthOf = (some: Wait[]): string =>
    formatDuration(
      some.reduce((sum, { start, end = record.start + duration }) => sum + end - start, 0),
    );
  return [
    record.plain && 'plain',
    items !== undefined && `stream: ${countOf(items, 'item')}`,
    polls !== undefined && `${record.adopted ? '≥ ' : ''}${countOf(polls, 'poll')}`,
    record.background && 'background refresh',
    record.cacheHit && 'cache hit',
    record.joined && 'joined',
    record.handedOver && 'handed over',
    queues.length && record.status !== 'queued' && `queued ${lengthOf(queues)}`,
    yields.length && `yielded ${yields.length}× for ${lengthOf(yields)}`,
    forOrder.length && `waited ${lengthOf(forOrder)} for an older read`,
    retries.length && `retried ${retries.length}× (${retries.at(-1)?.cause})`,
  ].filter((tag) => typeof tag === 'string');
}

/** Only a job that did not finish has anything to cancel. */
export function cancelTagOf({ polls, status, cancel }: RequestRow): string | undefined {
  if (cancel) return `cancel ${cancel.state}${cancel.cause ? ` (${cancel.cause})` : ''}`;
  const isUnfinished = polls !== undefined && (status === 'aborted' || status === 'failed');
  return isUnfinished ? 'no cancel sent' : undefined;
}
