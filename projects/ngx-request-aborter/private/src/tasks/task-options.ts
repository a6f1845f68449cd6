import type { Rules } from '../checks/rules';
import { OWNER_RULES, rulesOf } from '../options/option-rules';
import type { RequestOptions } from '../options/request-options';
import type { GeneralPolicyFactory } from '../pipeline/policy';
import { overlapPolicy } from '../policies/overlap/overlap-policy';
import { timeoutPolicy } from '../policies/timeout/timeout-policy';

/** Options of a task, a job or a view of one. They mean what they do on a resource. */
export type TaskOptions = Pick<
  RequestOptions,
  'scope' | 'abortOnLeave' | 'signal' | 'timeout' | 'overlap' | 'lane' | 'concurrency'
>;

/** The arguments of `execute`. */
export type TaskArguments<Input> = undefined extends Input ? [input?: Input] : [input: Input];

/** The policies that know nothing of HTTP, in the order in which a run passes them. */
export const TASK_POLICIES: readonly GeneralPolicyFactory[] = [timeoutPolicy, overlapPolicy];

/** The rules of `TaskOptions`, and `more`. */
export const taskRules = (more: Rules = {}): Rules => ({
  scope: OWNER_RULES.scope,
  signal: OWNER_RULES.signal,
  abortOnLeave: 'boolean',
  ...rulesOf(TASK_POLICIES),
  ...more,
});
