import { METRICS } from './metrics.mjs';

export const KEPT_SECONDS = 1800;
const SAMPLE_MS = 500;
const MAX_POINTS = 120;

/** Samples every metric from now on. There is no data from before the server's start. */
export function recordHistory(readCounters) {
  const samples = [];
  let before = readCounters();

  const timer = setInterval(() => {
    const now = readCounters();
    const change = Object.fromEntries(Object.keys(now).map((key) => [key, now[key] - before[key]]));
    const values = Object.fromEntries(METRICS.map(({ id, measure }) => [id, measure(now, change)]));
    before = now;
    samples.push({ time: Date.now() / 1000, values });
    if (samples.length > (KEPT_SECONDS * 1000) / SAMPLE_MS) samples.shift();
  }, SAMPLE_MS);

  return {
    stop: () => clearInterval(timer),

    /** A metric's last `seconds`, averaged down to what a chart can show. */
    series(id, seconds) {
      const from = Date.now() / 1000 - seconds;
      const recent = samples.filter(({ time }) => time >= from);
      // A total runs backwards when a network interface goes away.
      const valid = recent.filter(({ values }) => Number.isFinite(values[id]) && values[id] >= 0);
      const size = Math.ceil(valid.length / MAX_POINTS);
      const times = [];
      const values = [];
      for (let start = 0; start < valid.length; start += size) {
        const bucket = valid.slice(start, start + size);
        times.push(bucket.at(-1).time);
        values.push(bucket.reduce((sum, sample) => sum + sample.values[id], 0) / bucket.length);
      }
      return { times, values, supported: valid.length > 0 || recent.length === 0 };
    },
  };
}
