import { HttpClient } from '@angular/common/http';
import { inject } from '@angular/core';
import { RequestAborterService, typed } from 'ngx-request-aborter';
import { firstValueFrom } from 'rxjs';
import { type Contenders, verify } from '../contender';
import { ngAdd, noLibrary, type Providers } from '../start-app';
import { startCaller } from '../start-caller';
import { BodyBackend } from './body-backend';

type Nest = { in: Nest } | null;
type Read = (id: number) => PromiseLike<Nest>;

/** Times one read of JSON that is nested `size` deep, with the parsing that a backend does. */
function contender(injectRead: () => Read, providers: () => Providers = ngAdd) {
  return async () => {
    const [backend, read] = await startCaller(BodyBackend, providers(), injectRead);
    return async ({ size }: { size: number }) => {
      const json = `${'{"in":'.repeat(size)}null${'}'.repeat(size)}`;
      backend.makeBody = () => JSON.parse(json);
      const start = performance.now();
      // A new id each time makes it a miss.
      const body = await read(backend.requests);
      const ms = performance.now() - start;

      let depth = 0;
      for (let nest = body; nest; nest = nest.in) depth++;
      verify('Depth', depth, size);
      return { ms };
    };
  };
}

function injectOurRead(options: { cache: { capacity: number } } | { share: true }): Read {
  const nests = inject(RequestAborterService).createResource({
    url: '/api/nests/:id',
    schema: typed<Nest>(),
    ...options,
  });
  return (id) => nests.get({ id });
}

export const deepJson: Contenders = {
  cache: contender(() => injectOurRead({ cache: { capacity: 1 } })),
  share: contender(() => injectOurRead({ share: true })),
  'bare HttpClient': contender(() => {
    const http = inject(HttpClient);
    return (id) => firstValueFrom(http.get<Nest>(`/api/nests/${id}`));
  }, noLibrary),
};
