import { HttpClient } from '@angular/common/http';
import { inject } from '@angular/core';
import { type Route, Router } from '@angular/router';
import { QueryClient } from '@tanstack/angular-query-experimental';
import { RequestAborterService, requestContext, typed } from 'ngx-request-aborter';
import { firstValueFrom, from, timer } from 'rxjs';
import type { Contenders } from './contender';
import { EagerPage } from './existing-app/eager-page';
import { PanelService, PlainPanelService } from './existing-app/panel-service';
import { type Answer, type Read, urlOf } from './panels';
import { ngAdd, noLibrary, type Providers, startApp, tanStack } from './start-app';
import { whenShown } from './when-shown';

function withResource(): PanelService {
  const panels = inject(RequestAborterService).createResource({
    url: '/api/panels/:name',
    schema: typed<Answer>(),
    cache: { maxAge: 10_000 },
  });
  return { load: (read) => from(panels.get(read)) };
}

function withContext(): PanelService {
  const http = inject(HttpClient);
  const context = requestContext({ cache: { name: 'panels', maxAge: 10_000 } });
  return { load: (read) => http.get<Answer>(urlOf(read), { context }) };
}

function withTanStack(): PanelService {
  const http = inject(HttpClient);
  const client = inject(QueryClient);
  const queryFn = (read: Read) => () => firstValueFrom(http.get<Answer>(urlOf(read)));
  return {
    load: (read) =>
      from(client.fetchQuery({ queryKey: [read], queryFn: queryFn(read), staleTime: 10_000 })),
  };
}

const contender =
  (providers: () => Providers, useFactory: () => PanelService, prefetches = true) =>
  async () => {
    const home: Route = { path: '', children: [] };
    const { injector } = await startApp(
      [home],
      [{ provide: PanelService, useFactory }, ...providers()],
    );
    const router = injector.get(Router);

    return async ({ read, hover }: { read: Read; hover: number }) => {
      router.resetConfig([home, { path: 'to', component: EagerPage, data: { reads: [read] } }]);
      await router.navigateByUrl('/');
      if (prefetches) injector.get(PanelService).load(read).subscribe();
      await firstValueFrom(timer(hover));

      const start = performance.now();
      const [{ end, serials }] = await Promise.all([
        whenShown('.next', [read]),
        router.navigateByUrl('/to'),
      ]);
      await router.navigateByUrl('/');
      return { ms: end - start, serials };
    };
  };

export const prefetch: Contenders = {
  'prefetch, a resource': contender(ngAdd, withResource),
  'prefetch, requestContext': contender(ngAdd, withContext),
  "TanStack's fetchQuery": contender(tanStack, withTanStack),
  'no library, from idle': contender(noLibrary, () => new PlainPanelService(), false),
};
