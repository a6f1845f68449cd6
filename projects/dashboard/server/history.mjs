import { measureAll } from './metrics.mjs';

export const KEPT_SECONDS = 1800;
const SAMPLE_MS = 500;
const MAX_POINTS = 120;

// A total runs backwards when a network interface goes away.
const isValid = (value) => Number.isFinite(value) && value >= 0;

/** Samples every metric from now on. There is no data from before the server's start. */
export function recordHistory(readCounters) {
  const samples = [];
  let before = readCounters();

  const timer = setInterval(() => {
    const now = readCounters();
    samples.push({ time: Date.now() / 1000, values: measureAll(before, now) });
    before = now;
    if (samples.length > (KEPT_SECONDS * 1000) / SAMPLE_MS) samples.shift();
  }, SAMPLE_MS);

  return {
    stop: () => clearInterval(timer),

    /** A metric's last `seconds`, averaged down to what a chart can show. */
    series(id, seconds) {
      const from = Date.now() / 1000 - seconds;
      const recent = samples.filter(({ time }) => time >= from);
      const valid = recent.filter(({ values }) => isValid(values[id]));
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

    /** Of all that is kept of a metric. Null if there is no sample of it. */
    summary(id) {
      const all = samples.map(({ values }) => values[id]).filter(isValid);
      if (!all.length) return null;
      const mean = all.reduce((sum, value) => sum + value) / all.length;
      return { min: Math.min(...all), mean, max: Math.max(...all) };
    },
  };
}
