import type { HttpRequest, HttpResponse } from '@angular/common/http';
import { MagicAborter, type RequestEvent } from 'ngx-request-aborter';
import {
  type ActionSettings,
  attemptTimeoutPolicy,
  buildPipeline,
  Call,
  type CallInput,
  CallSettings,
  type CallSite,
  changed,
  type CheckedOptions,
  type HttpEvents,
  type HttpPolicyFactory,
  limitPolicy,
  requesterAction,
  RequestList,
  type RequestRecord,
  retryPolicy,
  type TrackedRequest,
} from 'ngx-request-aborter/private';
import type { Step } from './check-job';

export type JobSettings = ActionSettings<CallSite>;

/** How one kind of a job's requests is sent. */
export interface StepKind {
  readonly policies: readonly HttpPolicyFactory[];
  readonly options: CheckedOptions;
}

/** Keeps the browser's cache from answering, as it knows nothing of the job's progress. */
const uncachedPolicy: HttpPolicyFactory = {
  rules: {},
  create: () => (request, next) =>
    next(changed(request, { freshness: { ...request.freshness, reachesServer: true } })),
};

/** About seven seconds in all, which lets a server restart. */
const REPEATS = 5;

export const START: StepKind = { policies: [uncachedPolicy, limitPolicy], options: {} };

export const POLL: StepKind = {
  policies: [uncachedPolicy, retryPolicy, limitPolicy],
  options: { retry: REPEATS },
};

/** It waits for no slot of `withRequestLimit`, and its reply may be anything. */
export const CANCEL: StepKind = {
  policies: [uncachedPolicy, retryPolicy, attemptTimeoutPolicy],
  options: {
    retry: { count: REPEATS, attemptTimeout: 10_000 },
    responseType: 'text',
    transformResponse: undefined,
  },
};

/** The options of the job and of `withDefaults` that its requests get. The rest are the run's. */
const PASSED_ON = [
  'baseUrl',
  'headers',
  'withCredentials',
  'credentials',
  'context',
  'mode',
  'redirect',
  'referrer',
  'referrerPolicy',
  'paramSerializer',
  'stripTrailingSlashes',
  'transformRequest',
  'transformResponse',
] as const;

/**
 * One HTTP request of a job. It is in no list of the app and has no owner there, so only its job
 * can abort it. It counts as a write, which the scheduler neither cuts nor holds.
 */
export class StepCall extends Call {
  /** Whether it has reached `HttpClient`, and so perhaps the server. */
  wasSent = false;
  readonly #kind: StepKind;
  readonly #input: CallInput;
  readonly #onEvent: TrackedRequest['note'];

  /** @param onEvent - Hears what happens between its start and its end. The app's `events` do not. */
  constructor(job: JobSettings, kind: StepKind, step: Step, onEvent: TrackedRequest['note']) {
    super(settingsOf(job, kind, step), new RequestList());
    this.#kind = kind;
    this.#input = { params: step.params, body: step.body };
    this.#onEvent = onEvent;
  }

  /** Sends it. */
  respond(): PromiseLike<HttpResponse<unknown>> {
    const pipeline = buildPipeline(this.#kind.policies, this.settings, this.tree.host);
    return this.start(pipeline, this.#input) as PromiseLike<HttpResponse<unknown>>;
  }

  protected override send(request: HttpRequest<unknown>, record: RequestRecord): HttpEvents {
    this.wasSent = true;
    return super.send(request, record);
  }

  protected override publish(type: RequestEvent['type'], detail?: unknown): void {
    if (type !== 'start' && !this.outcome) this.#onEvent(type, detail);
  }
}

function settingsOf({ site, options }: JobSettings, kind: StepKind, step: Step): CallSettings {
  const isTemplate = !!step.params;
  const inherited: CheckedOptions = Object.fromEntries(
    PASSED_ON.map((name) => [name, options[name]]),
  );
  const own: CheckedOptions = {
    ...kind.options,
    headers: step.headers,
    placeholders: isTemplate,
    // A server's own link takes no defaults, and `start` is never one.
    params: isTemplate || kind === START ? options.params : undefined,
    scope: new MagicAborter(),
    safe: false,
    observe: 'response',
    transferCache: false,
    // The tab may close at any time, also just after the user has left the page.
    keepalive: kind === CANCEL && site.client.usesFetch ? true : undefined,
  };
  const action = {
    ...requesterAction('execute', step.url, { ...own, method: step.method }),
    inherited,
  };
  return new CallSettings('job', { ...site, defaults: [] }, action, []);
}
