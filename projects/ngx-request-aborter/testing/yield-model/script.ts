import fc from 'fast-check';

export const URLS = [
  ...['/a', '/b', '/a?tab=2', '/b?tab=2', '/d/1/x', '/d/1/y', '/d/2/x', '/moved', '/unknown'],
  ...['/a(aside:help)', '/a(aside:guarded)', '/d/1/x(aside:guarded)'],
  ...['/guarded', '/refused', '/redirected', '/resolved', '/failing'],
  ...['/lazy1', '/lazy2', '/lazy3', '/broken'],
];

const kind = fc.constantFrom(
  ...(['read', 'read', 'read', 'read', 'read', 'read', 'failing', 'retried', 'first'] as const),
  ...(['chained', 'with policies', 'write', 'kept', 'blob', 'progress'] as const),
);
export type Kind = typeof kind extends fc.Arbitrary<infer T> ? T : never;

const request = fc.record({
  kind,
  // With none, the request has a path of its own. `#` is a new number each time.
  path: fc.constantFrom(...Array(12).fill(''), '/list', '/users/#', '/users/me', '/users/all'),
  /** How long the server takes, once the request has a connection. */
  ms: fc.constantFrom(50, 50, 130, 400, 400, 1500, 1500, 12_000),
});

/** Written out for these paths, so that the test does not share the library's way of telling. */
export function areAlike(...urls: [string, string]): boolean {
  const [one, other] = urls.map((url) => url.split('?')[0].replace(/^\/users\/\d+$/, '/users/#'));
  const users = [one, other].filter((path) => path.startsWith('/users/'));
  return one === other || (users.length === 2 && users.includes('/users/#'));
}

const usersSteps = [
  { weight: 4, arbitrary: fc.record({ ask: fc.array(request, { minLength: 1, maxLength: 7 }) }) },
  { weight: 3, arbitrary: fc.record({ go: fc.constantFrom(...URLS) }) },
  { weight: 1, arbitrary: fc.record({ drop: fc.nat(11) }) },
] as const;

const anyStep = fc.oneof(
  ...usersSteps,
  // Each number picks one of the requests that have a connection.
  { weight: 5, arbitrary: fc.record({ answer: fc.array(fc.nat(5), { maxLength: 6 }) }) },
  { weight: 1, arbitrary: fc.record({ wait: fc.constantFrom(500, 500, 2500, 9500) }) },
);
const timedStep = fc.oneof(...usersSteps, {
  weight: 3,
  arbitrary: fc.record({ work: fc.constantFrom(60, 200, 500, 2000) }),
});
export type Step = typeof anyStep | typeof timedStep extends fc.Arbitrary<infer T> ? T : never;

/** What a user and a server do, in words that fit an app with the interceptor and one without. */
export const script = fc.array(anyStep, { minLength: 1, maxLength: 70, size: 'max' });

/** The same with a server that takes each request's time, so that two apps have one history. */
export const timedScript = fc.array(timedStep, { minLength: 1, maxLength: 40, size: 'max' });
