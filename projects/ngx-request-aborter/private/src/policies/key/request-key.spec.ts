import {
  HttpContext,
  HttpContextToken,
  HttpHeaders,
  HttpResponse,
  provideHttpClient,
  withInterceptors,
} from '@angular/common/http';
import { createEnvironmentInjector, EnvironmentInjector } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { createApplication } from '@angular/platform-browser';
import { RequestAborterService } from 'ngx-request-aborter';
import { map, of, Subject } from 'rxjs';
import { policyApp } from '../../../../testing/policy-app';
import { provideChangeDetection } from '../../../../testing/set-up';

describe('the key of a read', () => {
  const TENANT = new HttpContextToken<unknown>(() => 'none');
  const OTHER = new HttpContextToken<unknown>(() => 'none');
  const context = (value, token = TENANT) => ({ context: new HttpContext().set(token, value) });
  const search = (body) => ({ method: 'POST', safe: true, body });
  const cycle: any = {};
  cycle.self = cycle;

  /** How many requests two reads cause when made together, and how many when made again. */
  async function requestsFor(pair: any[]) {
    const { service, sent } = policyApp();
    const round = async () => {
      const calls = pair.map(({ query, body, ...options }) =>
        service
          .createHttpRequester({ url: '/x', cache: { name: 'one' }, ...options } as { url: '' })
          .execute(null, query, body),
      );
      const requests = sent();
      requests.forEach((request) => request.flush(null));
      await Promise.all(calls);
      return requests.length;
    };
    return [await round(), await round()];
  }

  const same = {
    'the order of the query': [{ query: { a: 1, b: 2 } }, { query: { b: 2, a: 1 } }],
    'a query value that is left out': [{ query: { a: null } }, {}],
    'the case and order of header names': [
      { headers: { A: '1', b: '2' } },
      { headers: new HttpHeaders({ B: '2', a: '1' }) },
    ],
    'the identity of a body': [search({ a: 1, b: [2] }), search({ a: 1, b: [2] })],
    'which of two equal contexts it has': [context({ id: 1 }), context({ id: 1 })],
    'its policies': [{ timeout: 60_000, retry: 1, priority: 'low' }, {}],
  };
  for (const [what, pair] of Object.entries(same)) {
    it(`does not depend on ${what}`, async () => expect(await requestsFor(pair)).toEqual([1, 0]));
  }

  const different = {
    "'a,b' from ['a', 'b']": [{ query: { role: 'a,b' } }, { query: { role: ['a', 'b'] } }],
    "the orders of a body's keys": [search({ a: 1, b: -1 }), search({ b: -1, a: 1 })],
    'the orders of a list': [{ query: { by: ['a', 'b'] } }, { query: { by: ['b', 'a'] } }],
    'a value with & from two values': [{ query: { a: '1&b=2' } }, { query: { a: 1, b: 2 } }],
    'an empty value from none': [{ query: { a: '' } }, {}],
    methods: [{ method: 'HEAD' }, {}],
    hosts: [{ baseUrl: 'https://a.example' }, { baseUrl: 'https://b.example' }],
    'header values': [{ headers: { a: 'x' } }, { headers: { a: 'X' } }],
    withCredentials: [{ withCredentials: true }, {}],
    credentials: [{ credentials: 'omit' }, { credentials: 'include' }],
    'response types': [{ responseType: 'text' }, {}],
    bodies: [search({ a: 1 }), search({ a: '1' })],
    'dates in a body': [search({ at: new Date(1) }), search({ at: new Date(2) })],
    'a text body from JSON': [search('{"a":1}'), search({ a: 1 })],
    'context values': [context('a'), context('b')],
    'context tokens': [context('a'), context('a', OTHER)],
  };
  for (const [what, pair] of Object.entries(different)) {
    it(`tells apart ${what}`, async () => expect(await requestsFor(pair)).toEqual([2, 0]));
  }

  const unkeyable = {
    'a FormData body': search(new FormData()),
    'a Blob body': search(new Blob(['a'])),
    'a Map in the body': search({ by: new Map() }),
    'a function in the context': context(() => 1),
    'a class instance in the context': context(new URL('https://example.com')),
    'a cycle in the context': context(cycle),
  };
  for (const [what, read] of Object.entries(unkeyable)) {
    it(`is missing with ${what}, so that nothing is shared or cached`, async () =>
      expect(await requestsFor([read, read])).toEqual([2, 2]));
  }

  it('gives each tenant its own answer when an interceptor reads it from the context', async () => {
    let requests = 0;
    const { items } = policyApp({
      interceptors: [(r) => of(new HttpResponse({ body: [r.context.get(TENANT), ++requests] }))],
    });
    const api = items({ cache: true });
    const reads = ['a', 'b', 'a', 'b'].map((tenant) => api.with(context(tenant)).query());
    expect((await Promise.all(reads)).join(' ')).toBe('a,1 b,2 a,1 b,2');
  });

  const answering = (name: string, when = of(undefined as void)) =>
    provideHttpClient(
      withInterceptors([() => when.pipe(map(() => new HttpResponse({ body: [name] })))]),
    );

  it('tells two HttpClients apart', async () => {
    const { items, answer } = policyApp();
    const lazy = createEnvironmentInjector(
      [answering('lazy')],
      TestBed.inject(EnvironmentInjector),
    );
    await answer(items({ cache: true }).query(), ['root']);
    expect(await lazy.runInContext(() => items({ cache: true })).query()).toEqual(['lazy']);
    expect(await items({ cache: true }).query()).toEqual(['root']);
    lazy.destroy();
  });

  it("means nothing in another app, so two users' pages each get their own /me", async () => {
    const reply = new Subject<void>();
    const apps = await Promise.all(
      ['first', 'second'].map((user) =>
        createApplication({ providers: [provideChangeDetection(), answering(user, reply)] }),
      ),
    );
    const readAll = () =>
      Promise.all(
        apps.map(({ injector }) =>
          injector.get(RequestAborterService).createResource({ url: '/me', cache: true }).query(),
        ),
      );
    const together = readAll();
    reply.next();
    expect([await together, await readAll()]).toEqual(Array(2).fill([['first'], ['second']]));
    apps.forEach((app) => app.destroy());
  });
});
