import type { HttpPolicyFactory } from '../pipeline/http-policy';
import { cachePolicy } from './cache/cache-policy';
import { freshnessPolicy } from './freshness/freshness-policy';
import { invalidatePolicy } from './invalidate/invalidate-policy';
import { keyPolicy } from './key/key-policy';
import { limitPolicy } from './limit/limit-policy';
import { overlapPolicy } from './overlap/overlap-policy';
import { attemptTimeoutPolicy } from './retry/attempt-timeout-policy';
import { retryPolicy } from './retry/retry-policy';
import { sharePolicy } from './share/share-policy';
import { timeoutPolicy } from './timeout/timeout-policy';

/** The policies of an HTTP request, in the order in which it passes them. */
export const POLICIES: readonly HttpPolicyFactory[] = [
  timeoutPolicy,
  overlapPolicy,
  keyPolicy,
  freshnessPolicy,
  invalidatePolicy,
  cachePolicy,
  sharePolicy,
  retryPolicy,
  limitPolicy,
  attemptTimeoutPolicy,
];
