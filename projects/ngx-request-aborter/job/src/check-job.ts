import type { RequestOptions } from 'ngx-request-aborter';
import {
  CALL_RULES,
  type CheckedOptions,
  checkOption,
  copy,
  isObject,
  OBJECT_OR_NULL,
  type Rules,
  show,
  TARGET_RULES,
  taskRules,
  toChecked,
} from 'ngx-request-aborter/private';
import type { JobConfig, JobOptions } from './job-config';

/** The server's side of a job's config. */
export type JobProtocol = Omit<JobConfig<unknown, unknown>, keyof JobOptions | 'safe'>;

/** A request of a job, checked. */
export interface Step {
  readonly url: string;
  readonly method: string;
  readonly params?: unknown;
  readonly headers?: CheckedOptions['headers'];
  readonly body?: unknown;
}

const WHERE = 'createJob';

/** The rules of `JobOptions`. */
export const VIEW_RULES = /* @__PURE__ */ taskRules({
  headers: CALL_RULES.headers,
  baseUrl: CALL_RULES.baseUrl,
  withCredentials: CALL_RULES.withCredentials,
  pollEvery: {
    expects: 'a finite number of milliseconds, 0 or more',
    test: (ms: number) => Number.isFinite(ms) && ms >= 0,
  },
});

const CONFIG_RULES: Rules = {
  ...VIEW_RULES,
  name: 'string',
  safe: {
    expects: 'true, as a job is a read (to outlive its page, set abortOnLeave: false)',
    test: (safe: unknown) => safe === true,
  },
  schema: CALL_RULES.schema,
  start: 'function',
  poll: 'function',
  cancel: 'function',
  reduce: 'function',
};

const STEP_RULES: Rules = { ...TARGET_RULES, params: OBJECT_OR_NULL, headers: OBJECT_OR_NULL };

export function checkJobConfig(config: JobConfig<unknown, unknown>) {
  const checked = toChecked(config, WHERE, CONFIG_RULES);
  checkOption(config.start, WHERE, 'start', 'function');
  checkOption(config.cancel, WHERE, 'cancel', 'function');
  return checked;
}

/** Checks what one of a job's functions returned. */
export function toStep(given: unknown, from: 'start' | 'poll' | 'cancel'): Step {
  const request = (typeof given === 'string' ? { url: given } : given) as Partial<Step> | undefined;
  const where = `A job's "${from}"`;
  if (!isObject(request) || typeof request.url !== 'string' || !request.url) {
    const orNothing = from === 'start' ? '' : ', or undefined';
    throw new TypeError(
      `${where} must return a URL or { url, method, params, headers, body }${orNothing}, but gave ${show(given)}.`,
    );
  }
  const { body, ...rest } = request;
  const { headers } = toChecked(rest as RequestOptions, where, STEP_RULES);
  // The run may wait in a queue, and its input change meanwhile.
  return {
    url: request.url,
    method: request.method ?? 'GET',
    params: copy(request.params),
    headers,
    body: copy(body),
  };
}
