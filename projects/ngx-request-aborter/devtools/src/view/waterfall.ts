import type { RequestRow, Wait } from '../model/request-row';

/** A call that starts this soon after the others ended is still drawn as following from them. */
const LONGEST_GAP_MS = 150;
const SHORTEST_SCALE_MS = 100;

/** A stretch of the track, in percent. */
interface Span {
  readonly left: number;
  readonly width: number;
}

export interface Bar extends Span {
  readonly record: RequestRow;
  /** The id of the first call of its burst. */
  readonly burst: number;
  readonly duration: number;
  readonly waits: readonly (Span & Pick<Wait, 'kind'>)[];
  readonly retries: readonly number[];
}

/**
 * Places the records, newest first, on one scale. Each burst of calls starts again at the left
 * edge, or the idle time between them would leave every bar a sliver.
 */
export function layOutWaterfall(
  records: readonly RequestRow[],
  now: number,
): { scale: number; bars: Bar[] } {
  let burst = { id: 0, start: 0, end: -Infinity };
  let longest = SHORTEST_SCALE_MS;
  const placed = [...records].reverse().map((record) => {
    const { id, start } = record;
    const end = Math.max(start, record.end ?? now);
    if (start > burst.end + LONGEST_GAP_MS || start < burst.start)
      burst = { id, start, end: start };
    // A stream may run for hours, so it sets no scale, and its bar ends at the right edge.
    burst.end = Math.max(burst.end, record.items === undefined ? end : start);
    longest = Math.max(longest, burst.end - burst.start);
    return { record, end, burst };
  });

  const scale = roundUp(longest);
  const bars = placed.reverse().map(({ record, end, burst }): Bar => {
    const at = (time: number): number => Math.min((time - burst.start) / scale, 1) * 100;
    const span = (from: number, to = end): Span => ({ left: at(from), width: at(to) - at(from) });
    return {
      record,
      burst: burst.id,
      duration: end - record.start,
      ...span(record.start),
      waits: record.waits.map((wait) => ({ kind: wait.kind, ...span(wait.start, wait.end) })),
      retries: record.retries.map(({ time }) => at(time)),
    };
  });
  return { scale, bars };
}

/** In steps, so that the finished bars do not creep while another grows. */
function roundUp(ms: number): number {
  const unit = 10 ** Math.floor(Math.log10(ms));
  return unit * ([1, 2, 3, 5].find((step) => step * unit >= ms) ?? 10);
}
