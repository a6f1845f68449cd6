import { typed } from 'ngx-request-aborter';
import { createJob } from 'ngx-request-aborter/job';
import type { Unit } from './metrics-api';

export const MEASURES = {
  requests: { name: 'Requests', unit: 'count' },
  bytes: { name: 'Traffic', unit: 'bytes' },
  errorRate: { name: 'Errors', unit: 'percent' },
} satisfies Record<string, { name: string; unit: Unit }>;

export interface Query {
  measure: keyof typeof MEASURES;
  groupBy: 'region' | 'page';
  /** How many rows of the log to scan. */
  rows: number;
}

export interface QueryReply {
  id: string;
  state: 'queued' | 'running' | 'done';
  percent: number;
  /** Of the rows that have been scanned so far. */
  groups: { name: string; value: number }[];
}

export const titleOf = ({ measure, groupBy }: Query) => `${MEASURES[measure].name} by ${groupBy}`;

/** Closing a connection would not stop a query, so the job knows the request that does. */
export function injectQueryJob() {
  return createJob({
    name: 'query',
    schema: typed<QueryReply>(),
    start: (query: Query) => ({ url: '/queries', method: 'POST', body: query }),
    poll: ({ id, state }) => (state === 'done' ? undefined : { url: '/queries/:id', params: { id } }),
    cancel: (job) => job && { url: '/queries/:id', params: { id: job.id }, method: 'DELETE' },
    // The app's timeout is for one request. A query may take as long as it needs.
    timeout: 0,
  });
}
