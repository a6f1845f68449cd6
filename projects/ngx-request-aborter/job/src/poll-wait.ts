import type { HttpResponse } from '@angular/common/http';
import { retryAfter } from 'ngx-request-aborter/private';

const SHORTEST_MS = 50;
const LONGEST_MS = 2000;

/** The times of a job's first request and of its last, by `Date.now()`. */
export interface PollTimes {
  readonly startedAt: number;
  readonly sentAt: number;
}

/**
 * The ms from a reply that has just come to the next poll. By default the result is then late by a
 * fifth of the job's length at most, and a long job costs few polls.
 */
export function pollWait(
  { startedAt, sentAt }: PollTimes,
  { headers }: HttpResponse<unknown>,
  pollEvery: number | undefined,
): number {
  const now = Date.now();
  const byAge = Math.min(Math.max((sentAt - startedAt) / 5, SHORTEST_MS), LONGEST_MS);
  // The clock may have been set back.
  const passed = Math.max(now - sentAt, 0);
  return retryAfter(headers, now) ?? (pollEvery ?? byAge) - passed;
}
