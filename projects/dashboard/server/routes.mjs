import { drawChart } from './draw-chart.mjs';
import { feed } from './feed.mjs';
import { KEPT_SECONDS } from './history.mjs';
import { HttpError } from './http-error.mjs';
import { describeDisk, describeHost } from './machine.mjs';
import { METRICS } from './metrics.mjs';
import { findProcesses } from './processes.mjs';

function findMetric(id) {
  const metric = METRICS.find((candidate) => candidate.id === id);
  if (!metric) throw new HttpError(404, `There is no metric called "${id}".`);
  return metric;
}

function secondsOf(query) {
  const seconds = Number(query.get('seconds') ?? 60);
  if (seconds >= 1 && seconds <= KEPT_SECONDS) return seconds;
  throw new HttpError(400, `"seconds" must be from 1 to ${KEPT_SECONDS}.`);
}

/**
 * The API's endpoints. One that is `slow` takes the whole delay, the others a tenth of it. They
 * answer in JSON unless they have a `type`.
 */
export function createRoutes(history, readCounters) {
  const thresholds = new Map();
  const alertOf = (id) => ({ threshold: thresholds.get(findMetric(id).id) ?? null });
  let diskAttempts = 0;

  return [
    { match: /^GET \/api\/host$/, answer: describeHost },
    { match: /^GET \/api\/alerts$/, answer: () => Object.fromEntries(thresholds) },
    { match: /^GET \/api\/feed$/, answer: ({ signal }) => feed(readCounters, signal) },
    { match: /^GET \/api\/metrics$/, answer: () => METRICS },
    { match: /^GET \/api\/metrics\/([^/]+)$/, answer: ({ id }) => findMetric(id) },
    { match: /^GET \/api\/metrics\/([^/]+)\/alert$/, answer: ({ id }) => alertOf(id) },
    {
      match: /^PUT \/api\/metrics\/([^/]+)\/alert$/,
      slow: true,
      answer({ id, body }) {
        const threshold = body?.threshold;
        if (threshold !== null && !(Number.isFinite(threshold) && threshold >= 0)) {
          throw new HttpError(400, '"threshold" must be 0 or more, or null for none.');
        }
        if (findMetric(id).unit === 'percent' && threshold > 100) {
          throw new HttpError(422, 'A share is never above 100%.');
        }
        thresholds.set(id, threshold);
        return alertOf(id);
      },
    },
    {
      match: /^GET \/api\/metrics\/([^/]+)\/series$/,
      slow: true,
      answer: ({ id, query }) => ({ ...alertOf(id), ...history.series(id, secondsOf(query)) }),
    },
    {
      match: /^GET \/api\/metrics\/([^/]+)\/chart$/,
      slow: true,
      type: 'image/svg+xml',
      answer: ({ id, query }) =>
        drawChart(findMetric(id), history.series(id, secondsOf(query)).values),
    },
    {
      match: /^GET \/api\/metrics\/([^/]+)\/summary$/,
      slow: true,
      answer: ({ id }) => history.summary(findMetric(id).id),
    },
    {
      match: /^GET \/api\/processes$/,
      answer: ({ query }) => findProcesses(query.get('search') ?? ''),
    },
    {
      match: /^GET \/api\/disk$/,
      answer({ query }) {
        // Two attempts in three fail, so that there is something to retry.
        if (query.get('failing') === 'always' || ++diskAttempts % 3) {
          throw new HttpError(503, 'The disk endpoint failed, as it is meant to.');
        }
        return describeDisk();
      },
    },
  ];
}
