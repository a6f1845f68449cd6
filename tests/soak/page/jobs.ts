import { inject } from '@angular/core';
import { typed } from 'ngx-request-aborter';
import { createJob, type JobConfig } from 'ngx-request-aborter/job';
import { JobLog, type JobReply } from './job-log';
import { Lane } from './lane';
import type { Order, WorkKind } from './work-kind';

const SHELF = 'jobs';

const toRequest = (method: string, { id, run }: Order, name?: string) => ({
  url: `/api/${SHELF}/:id`,
  method,
  params: { id, run, name },
});

const PROTOCOLS = {
  'job that the server names': {
    start: (order) => toRequest('POST', order),
    poll: (job, { input }) => (job.done ? undefined : toRequest('GET', input, job.name)),
    cancel: (job, { input }) => job && toRequest('DELETE', input, job.name),
    pollEvery: 5,
  },
  'job of one long request': {
    start: (order, { id }) => toRequest('POST', order, id),
    cancel: (_, { id, input }) => toRequest('DELETE', input, id),
  },
} satisfies Record<string, JobConfig<Order, JobReply>>;

type Protocol = keyof typeof PROTOCOLS;
export const JOB_PROTOCOLS = Object.keys(PROTOCOLS) as Protocol[];

export function injectJob(name: Protocol): WorkKind {
  const log = inject(JobLog);
  const lane = new Lane('job');
  const config: JobConfig<Order, JobReply> = PROTOCOLS[name];
  const requester = createJob({ name, schema: typed<JobReply>(), ...config });

  return {
    name,
    shelf: SHELF,
    safe: true,
    requester,
    follow: ({ run, isQueued }, execute) => log.follow(run, execute, isQueued ? lane : undefined),
  };
}
