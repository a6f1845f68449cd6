import type { RequestRecord } from '../model/request-record';

export function formatDuration(ms: number): string {
  if (ms < 1000) return `${Math.round(ms)} ms`;
  return `${(ms / 1000).toFixed(ms < 100_000 ? 1 : 0)} s`;
}

/** What happened to a call on its way, whatever its outcome. */
export function tagsOf(record: RequestRecord): string[] {
  const { waits, retries } = record;
  const waited = waits.reduce(
    (sum, { start, end }) => sum + (end ?? record.end ?? start) - start,
    0,
  );
  return [
    record.background && 'background refresh',
    record.cacheHit && 'cache hit',
    record.joined && 'joined',
    record.handedOver && 'handed over',
    waits.length && record.status !== 'queued' && `queued ${formatDuration(waited)}`,
    retries.length && `retried ${retries.length}× (${retries.at(-1)?.cause})`,
  ].filter((tag) => typeof tag === 'string');
}
