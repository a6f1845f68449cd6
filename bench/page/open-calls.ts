import { HttpClient } from '@angular/common/http';
import { inject } from '@angular/core';
import { RequestAborterService, type RequestOptions, typed } from 'ngx-request-aborter';
import { lastValueFrom } from 'rxjs';
import { type Contenders, verify } from './contender';
import { ngAdd, noLibrary, type Providers } from './start-app';
import { startCaller } from './start-caller';
import { HoldingBackend, type Server } from './stub-backend';
import { nextTask } from './time-loop';

interface Reader {
  read(id: number): PromiseLike<Server>;
  /** Checks a sample of that many reads. By default, all must have been open at once. */
  check?(size: number, backend: HoldingBackend): void;
}

/** Makes `size` reads before the first is answered, and times them until the last one is. */
function contender(injectReader: () => Reader, providers: () => Providers = ngAdd) {
  return async () => {
    const [backend, reader] = await startCaller(HoldingBackend, providers(), injectReader);
    return async ({ size }: { size: number }) => {
      backend.hold();
      const start = performance.now();
      const reads = Array.from({ length: size }, (_, id) => reader.read(id));
      await nextTask();
      backend.release();
      const servers = await Promise.all(reads);
      await nextTask();
      const ms = performance.now() - start;

      verify('Right results', servers.filter(({ id }, i) => id === i).length, size);
      verify('Requests', backend.requests, size);
      if (reader.check) reader.check(size, backend);
      else verify('Open at once', backend.mostOpen, size);
      return { ms };
    };
  };
}

const injectServers = (overlap?: RequestOptions['overlap']) =>
  inject(RequestAborterService).createResource({
    url: '/api/servers/:id',
    schema: typed<Server>(),
    overlap,
  });

function injectPlainReader(): Reader {
  const http = inject(HttpClient);
  return { read: (id) => lastValueFrom(http.get<Server>(`/api/servers/${id}`)) };
}

export const openCalls: Contenders = {
  'bare HttpClient': contender(injectPlainReader, noLibrary),
  'a plain request, intercepted': contender(injectPlainReader),
  'a call': contender(() => {
    const servers = injectServers();
    return { read: (id) => servers.get({ id }) };
  }),
  'a call, pending() read at each event': contender(() => {
    const { events, pending } = inject(RequestAborterService);
    const servers = injectServers();
    let most = 0;
    events.subscribe(() => (most = Math.max(most, pending())));
    return {
      read: (id) => servers.get({ id }),
      check(size) {
        verify('Most pending', most, size);
        verify('Still pending', pending(), (most = 0));
      },
    };
  }),
  'a call, overlap with a lane for each': contender(() => {
    const servers = injectServers('latest');
    return { read: (id) => servers.with({ lane: `row-${id}` }).get({ id }) };
  }),
  'a call, overlap in one queue': contender(() => {
    const servers = injectServers('queue');
    return {
      read: (id) => servers.get({ id }),
      // The next may be sent between an answer and its completion.
      check: (_, { mostOpen }) => verify('Queued', mostOpen <= 2, true),
    };
  }),
};
