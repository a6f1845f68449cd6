import { HttpClient, withNoXsrfProtection } from '@angular/common/http';
import { DestroyRef, inject } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { QueryClient } from '@tanstack/angular-query-experimental';
import { RequestAborterService, requestContext, typed } from 'ngx-request-aborter';
import { firstValueFrom, lastValueFrom, type Observable } from 'rxjs';
import { type Contenders, verify } from './contender';
import { ngAdd, noLibrary, type Providers, tanStack } from './start-app';
import { startCaller } from './start-caller';
import { InstantBackend, type Server } from './stub-backend';
import { type LoopSize, timeLoop } from './time-loop';

type Read = (id: number) => PromiseLike<Server>;

const AN_HOUR = 3_600_000;

function contender(injectRead: () => Read, providers: () => Providers = noLibrary, cached = false) {
  return async () => {
    const [backend, read] = await startCaller(InstantBackend, providers(), injectRead);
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
  ours: contender(() => injectOurRead(false), ngAdd),
  'bare HttpClient': bare,
  takeUntilDestroyed: contender(() => {
    const get = injectGet();
    const destroyRef = inject(DestroyRef);
    return (id) => firstValueFrom(get(id).pipe(takeUntilDestroyed(destroyRef)));
  }),
  'TanStack fetchQuery': contender(() => injectTanStackRead(0), tanStack),
};

export const cacheHit: Contenders = {
  ours: contender(() => injectOurRead({ maxAge: AN_HOUR }), ngAdd, true),
  'bare HttpClient': bare,
  'TanStack, which makes no copy': contender(() => injectTanStackRead(AN_HOUR), tanStack, true),
};

// Angular's XSRF interceptor is off, since it would be most of what any write costs.
const ngAddWithoutXsrf = () => ngAdd({}, withNoXsrfProtection());
const noLibraryWithoutXsrf = () => noLibrary(withNoXsrfProtection());

function amongKeys(injectCall: () => Read, providers: () => Providers) {
  return async () => {
    const sample = await contender(injectCall, providers)();
    return async (input: LoopSize & { size: number }) => {
      localStorage.clear();
      for (let i = 0; i < input.size; i++) localStorage.setItem(`setting-${i}`, 'on');
      const time = await sample(input);
      verify('Keys', localStorage.length, input.size);
      return time;
    };
  };
}

export const write: Contenders = {
  'a write': amongKeys(() => {
    const servers = inject(RequestAborterService).createResource({
      url: '/api/servers/:id',
      schema: typed<Server>(),
    });
    return (id) => servers.save({ id, range: '1h' }, { up: true });
  }, ngAddWithoutXsrf),
  'a read': amongKeys(() => injectOurRead(false), ngAddWithoutXsrf),
  'a write on bare HttpClient': amongKeys(() => {
    const http = inject(HttpClient);
    return (id) =>
      firstValueFrom(
        http.post<Server>(`/api/servers/${id}`, { up: true }, { params: { range: '1h' } }),
      );
  }, noLibraryWithoutXsrf),
};
