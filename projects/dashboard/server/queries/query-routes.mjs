import { readQuery } from './read-query.mjs';

/** The three endpoints of a job: start, poll and cancel. */
export function createQueryRoutes(warehouse) {
  return [
    { match: /^POST \/api\/queries$/, answer: ({ body }) => warehouse.start(readQuery(body)) },
    { match: /^GET \/api\/queries\/([^/]+)$/, answer: ({ id }) => warehouse.poll(id) },
    { match: /^DELETE \/api\/queries\/([^/]+)$/, answer: ({ id }) => warehouse.cancel(id) },
  ];
}
