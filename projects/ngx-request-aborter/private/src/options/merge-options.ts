import { emptyRecord } from '../url/to-param-record';
import type { CheckedOptions } from './checked-options';

/** Later levels win; `headers` and `params` merge by key. */
export function mergeOptions(levels: readonly CheckedOptions[]): CheckedOptions {
  const merged: CheckedOptions = {};
  const headers = {};
  const params = emptyRecord();
  for (const level of levels) {
    Object.assign(merged, level);
    Object.assign(headers, level.headers);
    Object.assign(params, level.params);
  }
  return Object.assign(merged, { headers, params });
}

/** Drops the options that a write does not inherit, as they could abort or repeat it. */
export function withoutReadPolicies(level: CheckedOptions): CheckedOptions {
  const rest = { ...level };
  delete rest.abortOnLeave;
  delete rest.retry;
  if (rest.overlap === 'latest') delete rest.overlap;
  return rest;
}
