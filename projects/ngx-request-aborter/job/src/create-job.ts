import { assertInInjectionContext, inject, type Signal } from '@angular/core';
import type { RequestHandle } from 'ngx-request-aborter';
import {
  createTaskView,
  findCallSite,
  OwnerTree,
  type TaskArguments,
} from 'ngx-request-aborter/private';
import { checkJobConfig, type JobProtocol, VIEW_RULES } from './check-job';
import type { JobConfig, JobOptions } from './job-config';
import { JobRun } from './job-run';
import { PageHide } from './page-hide';

/** One run of a job: an abortable promise of its result. */
export interface JobHandle<Result> extends RequestHandle<Result> {
  /** The result so far, for progress and partial rows. It is `undefined` until the first reply. */
  readonly value: Signal<Result | undefined>;
}

/** What `createJob` returns: one kind of job, and its runs that are pending. */
export interface JobRequester<Input = void, Result = unknown> {
  /** Starts a run. It never throws: all that goes wrong rejects the handle. */
  readonly execute: ((...args: TaskArguments<Input>) => JobHandle<Result>) & {
    /** Aborts the pending runs. */
    readonly abort: (reason?: unknown) => void;
  };
  /** The handles that are pending, those of its views too. */
  readonly outstanding: Signal<readonly JobHandle<Result>[]>;
  /** How many runs are pending. */
  readonly pending: Signal<number>;
  /** Aborts every pending run, and so cancels it on the server. */
  readonly abortAll: (reason?: unknown) => void;
  /** A view with these options changed. Its runs also count as this one's. */
  with(options: JobOptions): JobRequester<Input, Result>;
}

/**
 * Describes work that runs on a server until it is cancelled, such as a warehouse's query. The
 * library starts it, polls it, and cancels it whenever the run ends without a result. It needs an
 * injection context, and throws if the config is bad.
 *
 * @example
 * ```ts
 * const report = createJob({
 *   schema: typed<{ id: string; done: boolean; rows?: number[] }>(),
 *   start: (year: number) => ({ url: '/api/reports', method: 'POST', body: { year } }),
 *   poll: ({ id, done }) => (done ? undefined : { url: '/api/reports/:id', params: { id } }),
 *   cancel: (job) => job && { url: '/api/reports/:id', params: { id: job.id }, method: 'DELETE' },
 * });
 * const { rows } = await report.execute(2030);
 * ```
 */
export function createJob<Input = void, Reply = unknown, Result = Reply>(
  config: JobConfig<Input, Reply, Result>,
): JobRequester<Input, Result>;
export function createJob(config: JobProtocol): object {
  assertInInjectionContext(createJob);
  const { name, schema, start, poll, cancel, reduce, ...own } = checkJobConfig(config);
  const protocol = { name, schema, start, poll, cancel, reduce };
  const pageHide = inject(PageHide);
  return createTaskView(
    'job',
    findCallSite(inject(OwnerTree), name ?? 'job'),
    { own: { ...own, safe: true }, viewRules: VIEW_RULES },
    (settings, list, input) => new JobRun(settings, list, { protocol, input, pageHide }),
  );
}
