import { type HttpClient, HttpContext, HttpContextToken } from '@angular/common/http';
import fc from 'fast-check';
import { concatMap, forkJoin, type Observable, retry, shareReplay, take, timeout } from 'rxjs';
import { URLS } from '../yield-model/script';

/** What the app's own interceptor does for a request. */
export const TREATMENT = new HttpContextToken(() => 'none');
const treated = (how: string) => ({ context: new HttpContext().set(TREATMENT, how) });

/** The ways in which apps use `HttpClient`. */
export const USES = {
  read: (http, url) => http.get(url),
  events: (http, url) => http.get(url, { observe: 'events', reportProgress: true }),
  leftAtOnce: (http, url) => http.get(url, { observe: 'events' }).pipe(take(1)),
  blob: (http, url) => http.get(url, { responseType: 'blob' }),
  retried: (http, url) => http.get(url).pipe(retry(1)),
  timed: (http, url) => http.get(url).pipe(timeout(2000)),
  memo: (http, url) => http.get(url).pipe(shareReplay(1)),
  joined: (http, url) => forkJoin([http.get(url), http.get(`${url}&second`)]),
  chained: (http, url) => http.get(url).pipe(concatMap(() => http.put(url, { name: 'new' }))),
  write: (http, url) => http.post(url, { at: new Date(0) }),
  query: (http, url) => http.request('QUERY', url, { body: { since: new Date(0) } }),
  withToken: (http, url) => http.get(url, treated('token')),
  retriedByInterceptor: (http, url) => http.delete(url, treated('retry')),
} satisfies Record<string, (http: HttpClient, url: string) => Observable<unknown>>;

const request = fc.record({
  use: fc.constantFrom('read', 'read', 'read', ...(Object.keys(USES) as (keyof typeof USES)[])),
  path: fc.constantFrom('/list', '/users/7', '/users/me', '/stats', 'https://api.invalid/list'),
});

const step = fc.oneof(
  { weight: 4, arbitrary: fc.record({ ask: fc.array(request, { minLength: 1, maxLength: 9 }) }) },
  { weight: 4, arbitrary: fc.record({ go: fc.constantFrom(...URLS, '/busy', '/busy') }) },
  { weight: 1, arbitrary: fc.record({ drop: fc.nat(11) }) },
  { weight: 1, arbitrary: fc.record({ wait: fc.constantFrom(500, 2500, 12_000) }) },
  // Each picks an open request, and a status for it.
  {
    weight: 5,
    arbitrary: fc.record({
      answer: fc.array(fc.tuple(fc.nat(40), fc.constantFrom(200, 200, 200, 500)), { maxLength: 9 }),
    }),
  },
);
export type Step = typeof step extends fc.Arbitrary<infer T> ? T : never;

/** What a user and a server do to an app that uses only `HttpClient`. */
export const history = fc.array(step, { minLength: 1, maxLength: 50, size: 'max' });
