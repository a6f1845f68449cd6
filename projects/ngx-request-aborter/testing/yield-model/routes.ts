import { HttpBackend, HttpClient, HttpRequest } from '@angular/common/http';
import { inject, InjectionToken } from '@angular/core';
import { Router, type Routes } from '@angular/router';
import { lastValueFrom, map } from 'rxjs';
import { Blank } from '../pages';

const leaf = (path: string, route = {}) => ({ path, component: Blank, ...route });
const READS = new InjectionToken('', { factory: () => ({ count: 0 }) });
const read = (name: string) => inject(HttpClient).get(`/${name}?${++inject(READS).count}`);
const guard = (verdict: (router: Router) => unknown) => ({
  canActivate: [
    (_route: unknown, _state: unknown, router = inject(Router)) =>
      read('guard').pipe(map(() => verdict(router))),
  ],
});

/** A chunk takes a connection, and passes no interceptor. */
const lazy = (path: string) => ({
  path,
  loadComponent: () =>
    lastValueFrom(inject(HttpBackend).handle(new HttpRequest('GET', `/chunk-${path}`))).then(
      () => Blank,
    ),
});

/** Routes of every kind. Guards, resolvers and chunks wait for a request. */
export const modelRoutes = (): Routes => [
  leaf('a'),
  leaf('b'),
  leaf('d/:id', { children: [leaf('x'), leaf('y')] }),
  { path: 'moved', redirectTo: 'b' },
  leaf('help', { outlet: 'aside' }),
  leaf('guarded', { outlet: 'aside', ...guard(() => true) }),
  leaf('guarded', { ...guard(() => true) }),
  leaf('refused', { ...guard(() => false) }),
  leaf('redirected', { ...guard((router) => router.parseUrl('/a')) }),
  leaf('resolved', { resolve: { one: () => read('resolver'), two: () => read('resolver') } }),
  leaf('failing', { resolve: { one: () => read('failing'), two: () => read('resolver') } }),
  ...['lazy1', 'lazy2', 'lazy3', 'broken'].map(lazy),
];
