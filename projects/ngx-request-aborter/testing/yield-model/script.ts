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

const step = fc.oneof(
  { weight: 4, arbitrary: fc.record({ ask: fc.array(kind, { minLength: 1, maxLength: 5 }) }) },
  { weight: 3, arbitrary: fc.record({ go: fc.constantFrom(...URLS) }) },
  // Each number picks one of the requests that have a connection.
  { weight: 5, arbitrary: fc.record({ answer: fc.array(fc.nat(5), { maxLength: 6 }) }) },
  { weight: 1, arbitrary: fc.record({ drop: fc.nat(11) }) },
  { weight: 1, arbitrary: fc.record({ wait: fc.constantFrom(500, 500, 2500, 9500) }) },
);
export type Step = typeof step extends fc.Arbitrary<infer T> ? T : never;

/** What a user and a server do, in words that fit an app with the interceptor and one without. */
export const script = fc.array(step, { minLength: 1, maxLength: 70, size: 'max' });
