import { AsyncPipe } from '@angular/common';
import { HttpClient, provideHttpClient, withInterceptors } from '@angular/common/http';
import { Component, inject } from '@angular/core';
import { ActivatedRoute, RouterLink, RouterOutlet, type Routes } from '@angular/router';
import { type ApolloLink, InMemoryCache } from '@apollo/client';
import { Apollo, gql, provideApollo } from 'apollo-angular';
import { HttpBatchLink, HttpLink } from 'apollo-angular/http';
import { requestAborterInterceptor, requestContext } from 'ngx-request-aborter';
import { everydayRoutes } from './everyday.routes';
import { Outcomes } from './outcomes';
// These files are written from docs/recipes.md.
import { passWorker } from './a-service-worker';
import { interceptor } from './graphql';
import { Servers } from './prefetch-on-hover';
import { server } from './resolvers-and-guards';

const ABORTS = requestContext({ onLeave: 'abort' });

@Component({
  imports: [RouterLink],
  template: `
    <a routerLink="/servers/7" (pointerenter)="servers.prefetch(7)">Server 7</a>
    <button routerLink="/resolved/8">8</button>
    <button routerLink="/resolved/9">9</button>
  `,
})
class ServerList {
  protected readonly servers = inject(Servers);
}

@Component({ imports: [AsyncPipe], template: '<p>server {{ (server | async)?.name }}</p>' })
class ServerPage {
  protected readonly server = inject(Servers)
    .api.get({ id: 7 })
    .then((server) => server);
}

@Component({
  imports: [RouterLink, RouterOutlet],
  template: `
    <button [routerLink]="[]" [queryParams]="{ state: 'late' }">late</button>
    <p><router-outlet /></p>
  `,
})
class Filter {}

@Component({ template: '' })
class NestedOrders {
  constructor() {
    const http = inject(HttpClient);
    inject(ActivatedRoute).queryParams.subscribe((params) =>
      http.get('/api/orders', { params, context: ABORTS }).subscribe(),
    );
  }
}

/** Sends the operations of its route, and shows their answers even after it is left. */
@Component({ imports: [RouterLink], template: '<button routerLink="../new">new</button>' })
class Operations {
  constructor() {
    const apollo = inject(Apollo);
    const { lines } = inject(Outcomes);
    for (const text of inject(ActivatedRoute).snapshot.data['operations'] as string[]) {
      const answer = text.startsWith('mutation')
        ? apollo.mutate({ mutation: gql(text) })
        : apollo.query({ query: gql(text), fetchPolicy: 'no-cache' });
      answer.subscribe(() => lines.update((all) => [...all, `got ${text.split(' ')[1]}`]));
    }
  }
}

@Component({ template: '' })
class Reader {
  constructor() {
    inject(HttpClient).get('/api/read', { context: ABORTS }).subscribe();
  }
}

const queries = (count: number) =>
  Array.from({ length: count }, (_, index) => `query Old${index} { a }`);

const graphQl = (path: string, link: () => ApolloLink, old: string[]) => ({
  path,
  providers: [
    provideHttpClient(withInterceptors([interceptor])),
    HttpLink,
    HttpBatchLink,
    provideApollo(() => ({ link: link(), cache: new InMemoryCache() })),
  ],
  children: [
    { path: 'old', component: Operations, data: { operations: old } },
    { path: 'new', component: Operations, data: { operations: ['query New { a }'] } },
  ],
});
const uri = '/api/graphql';

export const recipesRoutes: Routes = [
  ...everydayRoutes,
  { path: 'servers', component: ServerList },
  { path: 'servers/7', component: ServerPage },
  { path: 'resolved/:id', component: Filter, resolve: { server } },
  {
    path: 'nested',
    component: Filter,
    children: [{ path: '', component: NestedOrders, data: { routeAbort: { queryParams: true } } }],
  },
  graphQl('graphql', () => inject(HttpLink).create({ uri }), queries(9)),
  graphQl('batches', () => inject(HttpBatchLink).create({ uri, batchMax: 2 }), [
    ...queries(17),
    'mutation Save { a }',
  ]),
  {
    path: 'bypass',
    component: Reader,
    providers: [
      provideHttpClient(
        withInterceptors([passWorker, requestAborterInterceptor({ onLeave: 'keep' })]),
      ),
    ],
  },
];
