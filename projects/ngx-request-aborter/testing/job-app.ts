import { TestBed } from '@angular/core/testing';
import { createJob } from 'ngx-request-aborter/job';
import { policyApp } from './policy-app';
import { nextTask } from './promises';

/** A server that names each job in its reply to the start. */
export const NAMED_BY_SERVER = {
  start: (body) => ({ url: '/jobs', method: 'POST', body }),
  poll: ({ id, done }) => (done ? undefined : { url: '/jobs/:id', params: { id } }),
  cancel: (job) => job && { url: '/jobs/:id', params: { id: job.id }, method: 'DELETE' },
};

/** One long request, which carries the run's own id. */
export const ONE_REQUEST = {
  start: (query, { id }) => ({ url: '/jobs', method: 'POST', body: { id, query } }),
  poll: undefined,
  cancel: (_, { id }) => ({ url: '/jobs/:id', params: { id }, method: 'DELETE' }),
};

/** An app with one job, whose requests stop at an `HttpTestingController`. */
export function jobApp(config = {}, options?: Parameters<typeof policyApp>[0]) {
  const app = policyApp(options);
  const job: any = TestBed.runInInjectionContext(() =>
    createJob({ ...NAMED_BY_SERVER, ...config } as any),
  );
  const events: any[] = [];
  app.service.events.subscribe((event) => events.push(event));
  const reply = async (body: any, status = 200, headers = {}) => {
    const request = app.only();
    if (status) request.flush(body, { status, statusText: 'Status', headers });
    else request.error(new ProgressEvent('error'));
    await nextTask();
    return request.request;
  };
  return {
    ...app,
    job,
    events,
    types: () => events.map(({ type }) => type),
    /** Answers the one request that was sent since the last look. */
    reply,
    /** What was sent since the last look. */
    lines: () =>
      app
        .sent()
        .map(
          ({ request, cancelled }) =>
            `${request.method} ${request.urlWithParams}${cancelled ? ' closed' : ''}`,
        ),
    /** A run whose job has the id 7, and which waits for its first poll. */
    async started(view = job) {
      const handle = view.execute({ year: 2030 });
      handle.catch(() => undefined);
      await reply({ id: 7 });
      return { handle };
    },
  };
}
