import { HttpBackend, HttpClient, type HttpRequest, HttpResponse } from '@angular/common/http';
import { Component, DestroyRef, inject } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { QueryClient } from '@tanstack/angular-query-experimental';
import { RequestAborterService, typed } from 'ngx-request-aborter';
import { firstValueFrom, lastValueFrom, type Observable, of } from 'rxjs';
import { type Contenders, verify } from './contender';
import { ours, type Providers, startApp, tanStack } from './start-app';
import { type LoopSize, timeLoop } from './time-loop';

interface Server {
  id: number;
  name: string;
  up: boolean;
  tags: string[];
}
type Read = (id: number) => PromiseLike<Server>;

const AN_HOUR = 3_600_000;

/** Answers at once, and only the URLs that every contender must build. */
class InstantBackend implements HttpBackend {
  requests = 0;
  readonly #responses = new Map(
    Array.from({ length: 100 }, (_, id) => {
      const body: Server = { id, name: `web-${id}`, up: true, tags: ['eu', 'production'] };
      return [`/api/servers/${id}?range=1h`, new HttpResponse({ body })];
    }),
  );

  handle({ urlWithParams }: HttpRequest<unknown>): Observable<HttpResponse<Server>> {
    const response = this.#responses.get(urlWithParams);
    if (!response) throw new Error(`Unexpected request for ${urlWithParams}.`);
    this.requests++;
    return of(response);
  }
}

let createRead: () => Read;
let read: Read;

/** The calls are a routed component's, as they are in an app. */
@Component({ selector: 'app-caller', template: '' })
class Caller {
  constructor() {
    read = createRead();
  }
}

function contender(injectRead: () => Read, providers = (): Providers => [], cached = false) {
  return async () => {
    const backend = new InstantBackend();
    createRead = injectRead;
    await startApp(
      [{ path: '', component: Caller }],
      [{ provide: HttpBackend, useValue: backend }, ...providers()],
    );
    await timeLoop({ operations: 100, batch: 100 }, read);
    return async (size: LoopSize) => {
      backend.requests = 0;
      const time = await timeLoop(size, read);
      verify('Requests', backend.requests, cached ? 0 : size.operations);
      return time;
    };
  };
}

function injectGet(): (id: number) => Observable<Server> {
  const http = inject(HttpClient);
  return (id) => http.get<Server>(`/api/servers/${id}`, { params: { range: '1h' } });
}

function injectOurRead(cache: false | { maxAge: number }): Read {
  const servers = inject(RequestAborterService).createResource({
    url: '/api/servers/:id',
    schema: typed<Server>(),
    cache,
  });
  return (id) => servers.get({ id, range: '1h' });
}

function injectTanStackRead(staleTime: number): Read {
  const client = inject(QueryClient);
  const get = injectGet();
  return (id) =>
    client.fetchQuery({
      queryKey: ['servers', id, { range: '1h' }],
      queryFn: () => lastValueFrom(get(id)),
      staleTime,
    });
}

const bare = contender(() => {
  const get = injectGet();
  return (id) => firstValueFrom(get(id));
});

export const call: Contenders = {
  ours: contender(() => injectOurRead(false), ours),
  'bare HttpClient': bare,
  takeUntilDestroyed: contender(() => {
    const get = injectGet();
    const destroyRef = inject(DestroyRef);
    return (id) => firstValueFrom(get(id).pipe(takeUntilDestroyed(destroyRef)));
  }),
  'TanStack fetchQuery': contender(() => injectTanStackRead(0), tanStack),
};

export const cacheHit: Contenders = {
  ours: contender(() => injectOurRead({ maxAge: AN_HOUR }), ours, true),
  'bare HttpClient': bare,
  'TanStack, which makes no copy': contender(() => injectTanStackRead(AN_HOUR), tanStack, true),
};
