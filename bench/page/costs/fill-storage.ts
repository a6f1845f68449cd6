import { HttpClient } from '@angular/common/http';
import { inject } from '@angular/core';
import { RequestAborterService } from 'ngx-request-aborter';
import { firstValueFrom } from 'rxjs';
import { type Contenders, verify } from '../contender';
import { ngAdd, noLibrary, type Providers } from '../start-app';
import { startCaller } from '../start-caller';
import { BodyBackend } from './body-backend';

interface Cache {
  read(id: number): PromiseLike<unknown>;
  clear(): void;
}

/** Times `size` misses in an empty cache. The library's budget has room for some 6,000 of them. */
function contender(injectCache: () => Cache, providers: () => Providers) {
  return async () => {
    const [backend, cache] = await startCaller(BodyBackend, providers(), injectCache);
    backend.makeBody = () => ({ name: 'web', up: true });
    return async ({ size }: { size: number }) => {
      cache.clear();
      backend.requests = 0;
      const start = performance.now();
      for (let id = 0; id < size; id++) await cache.read(id);
      const ms = performance.now() - start;

      verify('Requests', backend.requests, size);
      verify('More than half are stored', localStorage.length > size / 2, true);
      const last = `"/api/servers/${size - 1}"`;
      const isLast = (text: string) => text.includes(last);
      verify('The last is stored', Object.values(localStorage).some(isLast), true);
      return { ms };
    };
  };
}

function injectOurCache(): Cache {
  const requests = inject(RequestAborterService);
  const servers = requests.createResource({
    url: '/api/servers/:id',
    cache: { storageMode: 'localStorage', capacity: 10_000 },
  });
  return { read: (id) => servers.get({ id }), clear: () => requests.cache.clear() };
}

function injectCacheByHand(): Cache {
  const http = inject(HttpClient);
  return {
    async read(id) {
      const url = `/api/servers/${id}`;
      const body = await firstValueFrom(http.get(url));
      localStorage.setItem(url, JSON.stringify({ time: Date.now(), url, body }));
    },
    clear: () => localStorage.clear(),
  };
}

export const fillStorage: Contenders = {
  ours: contender(injectOurCache, ngAdd),
  'HttpClient and setItem, with no budget': contender(injectCacheByHand, noLibrary),
};
