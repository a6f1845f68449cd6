import { HttpClient } from '@angular/common/http';
import { DestroyRef, inject } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { QueryClient } from '@tanstack/angular-query-experimental';
import { createTask, RequestAborterService, requestContext, typed } from 'ngx-request-aborter';
import { firstValueFrom, lastValueFrom, type Observable } from 'rxjs';
import { type Contenders, verify } from './contender';
import { ngAdd, noLibrary, type Providers, tanStack, withoutInterceptor } from './start-app';
import { startCaller } from './start-caller';
import { InstantBackend, type Server } from './stub-backend';
import { type LoopSize, timeLoop } from './time-loop';

type Read = (id: number) => PromiseLike<Server>;

function contender(injectRead: () => Read, providers: () => Providers = noLibrary) {
  return async () => {
    const [backend, read] = await startCaller(InstantBackend, providers(), injectRead);
    await timeLoop({ operations: 100, batch: 100 }, read);
    return async (size: LoopSize) => {
      backend.requests = 0;
      const time = await timeLoop(size, read);
      verify('Requests', backend.requests, size.operations);
      return time;
    };
  };
}

function injectGet(): (id: number) => Observable<Server> {
  const http = inject(HttpClient);
  return (id) => http.get<Server>(`/api/servers/${id}`, { params: { range: '1h' } });
}

function injectOurRead(): Read {
  const servers = inject(RequestAborterService).createResource({
    url: '/api/servers/:id',
    schema: typed<Server>(),
  });
  return (id) => servers.get({ id, range: '1h' });
}

function injectTanStackRead(): Read {
  const client = inject(QueryClient);
  const get = injectGet();
  return (id) =>
    client.fetchQuery({
      queryKey: ['servers', id, { range: '1h' }],
      queryFn: () => lastValueFrom(get(id)),
    });
}

function injectPlainRead(): Read {
  const get = injectGet();
  return (id) => firstValueFrom(get(id));
}

const bare = contender(injectPlainRead);

export const plain: Contenders = {
  'through the interceptor': contender(injectPlainRead, ngAdd),
  'with a requestContext': contender(() => {
    const http = inject(HttpClient);
    const context = requestContext({ retry: 2 });
    return (id) =>
      firstValueFrom(http.get<Server>(`/api/servers/${id}`, { params: { range: '1h' }, context }));
  }, ngAdd),
  'bare HttpClient': bare,
};

export const call: Contenders = {
  createResource: contender(injectOurRead, ngAdd),
  'createResource, no interceptor': contender(injectOurRead, withoutInterceptor),
  'createTask around HttpClient': contender(() => {
    const task = createTask({ name: 'server', safe: true, run: injectGet() });
    return (id) => task.execute(id);
  }, ngAdd),
  'bare HttpClient': bare,
  takeUntilDestroyed: contender(() => {
    const get = injectGet();
    const destroyRef = inject(DestroyRef);
    return (id) => firstValueFrom(get(id).pipe(takeUntilDestroyed(destroyRef)));
  }),
  'TanStack fetchQuery': contender(injectTanStackRead, tanStack),
};
