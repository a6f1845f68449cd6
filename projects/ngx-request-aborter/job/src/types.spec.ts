import { TestBed } from '@angular/core/testing';
import { createTask, type RequestHandle, typed } from 'ngx-request-aborter';
import { createJob, type JobHandle } from 'ngx-request-aborter/job';
import { of } from 'rxjs';
import { z } from 'zod';
import { setUp } from '../../testing/set-up';

type Same<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
/** Compiles only if `make` gives exactly `Expected`. It is never called. */
const gives =
  <Expected>() =>
  <Actual>(make: () => Actual, isSame: Same<Actual, Expected>) =>
    isSame && typeof make === 'function';

describe('The types of tasks and jobs', () => {
  it('follow from the config', () => {
    setUp();
    TestBed.runInInjectionContext(() => {
      const search = createTask({
        safe: true,
        run: (text: string, { signal }) => of([text.length, +signal.aborted]),
      });
      const ping = createTask({ safe: true, run: async () => 'pong' });
      const page = createTask({ safe: true, run: async (number?: number) => number ?? 1 });
      const report = createJob({
        schema: typed<{ id: string; done: boolean }>(),
        start: (year: number) => ({ url: '/jobs', method: 'POST', body: { year } }),
        poll: (job, { input }) =>
          job.done ? undefined : { url: '/jobs/:id', params: { id: job.id, year: input + 1 } },
        cancel: (job) => job && { url: '/jobs/:id', params: { id: job.id }, method: 'DELETE' },
      });
      const rows = createJob({
        schema: z.object({ nextUri: z.string().optional(), data: z.array(z.number()) }),
        start: () => '/statement',
        poll: (page) => page.nextUri,
        cancel: (page) => page?.nextUri,
        reduce: (soFar: number[] = [], page) => [...soFar, ...page.data],
      });
      const misuse = () => [
        // @ts-expect-error The input is a string.
        search.execute(1),
        // @ts-expect-error The input is needed.
        report.execute(),
        // @ts-expect-error `safe` is needed.
        createTask({ run: async () => 1 }),
        // @ts-expect-error A task has no retry.
        search.with({ retry: 1 }),
      ];
      expect([
        gives<RequestHandle<number[]>>()(() => search.with({ lane: 'a' }).execute('disk'), true),
        gives<RequestHandle<number>>()(() => page.execute(), true),
        gives<RequestHandle<string>>()(() => ping.execute(), true),
        gives<JobHandle<{ id: string; done: boolean }>>()(() => report.execute(2030), true),
        gives<number[] | undefined>()(() => rows.execute().value(), true),
        typeof misuse === 'function',
      ]).not.toContain(false);
    });
  });
});
