import { HttpClient, httpResource } from '@angular/common/http';
import { inject } from '@angular/core';
import { injectQuery } from '@tanstack/angular-query-experimental';
import { RequestAborterService, requestResource, typed } from 'ngx-request-aborter';
import { fromEvent, lastValueFrom, type Observable, takeUntil } from 'rxjs';

export interface Read {
  readonly name: string;
  /** How long the server takes. */
  readonly ms: number;
  /** Reads of one endpoint differ only in their query. Without it, a read has a path of its own. */
  readonly endpoint?: string;
}
export interface Answer {
  readonly name: string;
  /** Tells two answers to the same read apart. */
  readonly serial: number;
  /** How many saves the server had got when this request came, counting this one. */
  readonly saves: number;
}
/** Starts a read in a component's injection context, and gives its answer as a signal. */
export type Panel = (read: Read) => () => Answer | undefined;

export const urlOf = ({ name, ms, endpoint }: Read): string =>
  endpoint ? `/api/${endpoint}?name=${name}&ms=${ms}` : `/api/panels/${name}?ms=${ms}`;

/** Makes the reads at once, so that a sample starts with open connections. */
export const openConnections = (reads: Read[]): Promise<unknown> =>
  Promise.all(reads.map(async (read) => (await fetch(urlOf(read))).text()));

export const injectPanels = () =>
  inject(RequestAborterService).createResource({
    url: '/api/panels/:name',
    schema: typed<Answer>(),
  });

export const withRequestResource: Panel = (read) => {
  const panels = injectPanels();
  return requestResource({ loader: () => panels.get(read) }).value;
};

export const withHttpResource: Panel = (read) => httpResource<Answer>(() => urlOf(read)).value;

/** TanStack cancels a request only if the query function uses its signal. */
export const untilAborted = <T>(request: Observable<T>, signal: AbortSignal): Promise<T> =>
  lastValueFrom(request.pipe(takeUntil(fromEvent(signal, 'abort'))));

export const withTanStack: Panel = (read) => {
  const http = inject(HttpClient);
  return injectQuery(() => ({
    queryKey: ['panels', read],
    queryFn: ({ signal }) => untilAborted(http.get<Answer>(urlOf(read)), signal),
  })).data;
};
