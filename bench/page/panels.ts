import { HttpClient, httpResource } from '@angular/common/http';
import { inject, signal } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { injectQuery } from '@tanstack/angular-query-experimental';
import { RequestAborterService, requestResource, typed } from 'ngx-request-aborter';
import { firstValueFrom, fromEvent, lastValueFrom, takeUntil } from 'rxjs';

export interface Read {
  readonly name: string;
  /** How long the server takes. */
  readonly ms: number;
}
export interface Answer {
  readonly name: string;
  /** Tells two answers to the same read apart. */
  readonly serial: number;
}
/** Starts a read in a component's injection context, and gives its answer as a signal. */
export type Panel = (read: Read) => () => Answer | undefined;

export const urlOf = ({ name, ms }: Read): string => `/api/panels/${name}?ms=${ms}`;

const injectPanels = (share: boolean) =>
  inject(RequestAborterService).createResource({
    url: '/api/panels/:name',
    schema: typed<Answer>(),
    share,
  });

export const withHandle =
  (share: boolean): Panel =>
  (read) => {
    const answer = signal<Answer | undefined>(undefined);
    injectPanels(share).get(read).then(answer.set);
    return answer;
  };

export const withRequestResource =
  (share: boolean): Panel =>
  (read) => {
    const panels = injectPanels(share);
    return requestResource({ loader: () => panels.get(read) }).value;
  };

export const withNoCancel: Panel = (read) => {
  const answer = signal<Answer | undefined>(undefined);
  firstValueFrom(inject(HttpClient).get<Answer>(urlOf(read))).then(answer.set);
  return answer;
};

export const withTakeUntilDestroyed: Panel = (read) => {
  const answer = signal<Answer | undefined>(undefined);
  inject(HttpClient).get<Answer>(urlOf(read)).pipe(takeUntilDestroyed()).subscribe(answer.set);
  return answer;
};

export const withHttpResource: Panel = (read) => httpResource<Answer>(() => urlOf(read)).value;

export const withTanStack: Panel = (read) => {
  const http = inject(HttpClient);
  return injectQuery(() => ({
    queryKey: ['panels', read],
    queryFn: () => lastValueFrom(http.get<Answer>(urlOf(read))),
  })).data;
};

export const withTanStackSignal: Panel = (read) => {
  const http = inject(HttpClient);
  return injectQuery(() => ({
    queryKey: ['panels', read],
    queryFn: ({ signal }) =>
      lastValueFrom(http.get<Answer>(urlOf(read)).pipe(takeUntil(fromEvent(signal, 'abort')))),
  })).data;
};
