import { HttpClient, httpResource } from '@angular/common/http';
import { computed, DestroyRef, effect, inject, type Signal } from '@angular/core';
import { injectQuery } from '@tanstack/angular-query-experimental';
import { requestResource, typed } from 'ngx-request-aborter';
import { createJob } from 'ngx-request-aborter/job';
import { type Answer, type Panel, type Read, untilAborted } from '../panels';

interface Job {
  readonly id: number;
  /** It is there once the job is done. */
  readonly answer?: Answer;
}

const startUrlOf = ({ name, ms }: Read): string => `/api/jobs?name=${name}&ms=${ms}`;
const jobUrlOf = ({ id }: Job): string => `/api/jobs/${id}`;

export const withCreateJob: Panel = (read) => {
  const query = createJob({
    schema: typed<Job>(),
    start: (read: Read) => ({ url: startUrlOf(read), method: 'POST' }),
    poll: (job) => (job.answer ? undefined : jobUrlOf(job)),
    cancel: (job) => job && { url: jobUrlOf(job), method: 'DELETE' },
  });
  const { value } = requestResource({ loader: () => query.execute(read) });
  return () => value()?.answer;
};

function pollByReload(read: Read, interval: number): Signal<Job | undefined> {
  const started = httpResource<Job>(() => ({ url: startUrlOf(read), method: 'POST' }));
  const polled = httpResource<Job>(() =>
    started.hasValue() ? jobUrlOf(started.value()) : undefined,
  );
  effect((onCleanup) => {
    if (polled.status() !== 'resolved' || polled.value()?.answer) return;
    const timer = setTimeout(() => polled.reload(), interval);
    onCleanup(() => clearTimeout(timer));
  });
  return computed(() => polled.value() ?? started.value());
}

export const pollingHttpResource =
  (interval: number, { cancels = false } = {}): Panel =>
  (read) => {
    const http = inject(HttpClient);
    const job = pollByReload(read, interval);
    // A resource that is destroyed has no value, so the last one is kept apart.
    let unfinished: Job | undefined;
    if (cancels) {
      effect(() => (unfinished = job()?.answer ? undefined : job()));
      inject(DestroyRef).onDestroy(
        () => unfinished && http.delete(jobUrlOf(unfinished)).subscribe(),
      );
    }
    return () => job()?.answer;
  };

export const pollingTanStack =
  (interval: number): Panel =>
  (read) => {
    const http = inject(HttpClient);
    const started = injectQuery(() => ({
      queryKey: ['start', read],
      queryFn: ({ signal }) => untilAborted(http.post<Job>(startUrlOf(read), null), signal),
      staleTime: Infinity,
    }));
    const polled = injectQuery(() => ({
      queryKey: ['poll', read],
      queryFn: ({ signal }) => untilAborted(http.get<Job>(jobUrlOf(started.data() as Job)), signal),
      enabled: !!started.data(),
      refetchInterval: ({ state }) => (state.data?.answer ? false : interval),
    }));
    return () => polled.data()?.answer;
  };
