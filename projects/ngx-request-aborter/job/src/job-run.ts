import type { HttpResponse } from '@angular/common/http';
import { signal, untracked } from '@angular/core';
import { AbortError } from 'ngx-request-aborter';
import {
  type Outcome,
  type RequestList,
  startTimer,
  TaskRun,
  type TrackedRequest,
  validate,
  warnOnce,
} from 'ngx-request-aborter/private';
import { type JobProtocol, type Step, toStep } from './check-job';
import type { JobContext, JobOptions } from './job-config';
import type { PageHide } from './page-hide';
import { pollWait } from './poll-wait';
import { randomUuid } from './random-uuid';
import { sendCancel } from './send-cancel';
import { type JobSettings, POLL, START, StepCall, type StepKind } from './step-call';

export interface JobRunSetup {
  readonly protocol: JobProtocol;
  readonly input: unknown;
  readonly pageHide: PageHide;
}

/** One run of a job: it starts the job, polls it, and cancels it at any end but success. */
export class JobRun extends TaskRun<JobSettings> {
  readonly #setup: JobRunSetup;
  readonly #id = randomUuid();
  /** A `reduce` may add to its list, and return the same one. */
  readonly #value = signal<unknown>(undefined, { equal: () => false });
  #firstStep!: Step;
  #start?: StepCall;
  /** The latest request. */
  #call?: StepCall;
  /** The last that came, and its body. */
  #response?: HttpResponse<unknown>;
  #reply?: unknown;
  /** From the sending of `start` until its reply has been read, or it has failed. */
  #isStarting = false;
  #cancelsOnceStarted = false;

  constructor(settings: JobSettings, list: RequestList<TrackedRequest>, setup: JobRunSetup) {
    super(settings, list);
    this.#setup = setup;
    Object.assign(this.heldByOwner, { value: this.#value.asReadonly() });
    const onPageHide = () => this.abort(new AbortError('The tab was closed or left', 'destroyed'));
    this.onEnd(setup.pageHide.listen(onPageHide));
  }

  override end(outcome: Outcome, detail?: unknown): void {
    if (this.outcome) return;
    super.end(outcome, detail);
    if (outcome !== 'done') untracked(() => this.#cancel());
  }

  protected override describe(): string {
    const { protocol, input } = this.#setup;
    this.#firstStep = toStep(protocol.start(input, this.#context()), 'start');
    return protocol.name ?? this.#firstStep.url;
  }

  protected override async work(signal: AbortSignal): Promise<unknown> {
    const { poll, reduce } = this.#setup.protocol;
    const { pollEvery } = this.settings.options as JobOptions;
    const startedAt = Date.now();
    let sentAt = startedAt;
    let result: unknown;
    let response = await this.#sendStart();
    for (;;) {
      if (signal.aborted) return undefined;
      this.#value.set((result = reduce ? reduce(result, this.#reply) : this.#reply));
      const next = poll?.(this.#reply, this.#context());
      if (next == null) return result;
      const step = toStep(next, 'poll');
      const ms = pollWait({ startedAt, sentAt }, response, pollEvery);
      // Not even a timer of 0, which a hidden tab would stretch to a second.
      if (ms > 0) await pause(ms, signal);
      this.note('poll');
      if (signal.aborted) return undefined;
      sentAt = Date.now();
      response = await this.#exchange(this.#callFor(POLL, step));
    }
  }

  async #sendStart(): Promise<HttpResponse<unknown>> {
    this.#start = this.#callFor(START, this.#firstStep);
    this.#isStarting = true;
    try {
      return await this.#exchange(this.#start);
    } finally {
      this.#isStarting = false;
      if (this.#cancelsOnceStarted) this.#cancel();
    }
  }

  #callFor(kind: StepKind, step: Step): StepCall {
    return (this.#call = new StepCall(this.settings, kind, step, (...event) =>
      this.note(...event),
    ));
  }

  async #exchange(call: StepCall): Promise<HttpResponse<unknown>> {
    const { schema } = this.#setup.protocol;
    const response = (this.#response = await call.respond());
    try {
      this.#reply = schema
        ? await validate(call.settings.where, schema, response.body, false)
        : response.body;
    } catch (error) {
      // A first reply that the schema refuses may still name the job.
      if (call === this.#start) this.#reply = response.body;
      throw error;
    }
    return response;
  }

  #cancel(): void {
    // What never left the browser has started nothing.
    if (!this.#start?.wasSent) return this.#call?.abort();
    let step: Step | undefined;
    let failure: { error: unknown } | undefined;
    try {
      const request = this.#setup.protocol.cancel(this.#reply, this.#context());
      if (request != null) step = toStep(request, 'cancel');
    } catch (error) {
      failure = { error };
    }
    // Only the reply to `start` can tell which job to cancel.
    this.#cancelsOnceStarted = !step && this.#isStarting;
    if (this.#cancelsOnceStarted) return;

    this.#call?.abort();
    if (failure) this.#endCancel(failure);
    if (!step) return;
    this.publish('cancel');
    const { pageHide } = this.#setup;
    sendCancel(step, { settings: this.settings, pageHide, onEnd: (end) => this.#endCancel(end) });
  }

  #endCancel(failure?: { readonly error: unknown }): void {
    if (!failure) return this.publish('cancel-done');
    this.publish('cancel-error', failure.error);
    if (typeof ngDevMode === 'undefined' || ngDevMode) {
      warnOnce(
        this.settings.action,
        `A job was not cancelled, and may still be running. Have the server drop a job that is no longer polled. The cause: ${(failure.error as Error | undefined)?.message}`,
      );
    }
  }

  #context(): JobContext<unknown> {
    return { id: this.#id, input: this.#setup.input, response: this.#response };
  }
}

/** Ends early when `signal` fires. */
function pause(ms: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const end = (): void => {
      stopTimer();
      signal.removeEventListener('abort', end);
      resolve();
    };
    const stopTimer = startTimer(end, ms);
    if (signal.aborted) end();
    else signal.addEventListener('abort', end);
  });
}
