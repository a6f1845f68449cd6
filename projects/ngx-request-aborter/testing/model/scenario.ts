import fc from 'fast-check';

/** Waits are 100 or 900 ms, so that a timeout and a retry never fall in the same one. */
export const WAITS = [100, 900];
export const RETRY_DELAY = 400;
export const MAX_AGE = 1000;

const policy = fc
  .record({
    overlap: fc.constantFrom('all', 'latest', 'queue'),
    retries: fc.constantFrom(0, 1, 2),
    reuse: fc.constantFrom('none', 'share', 'cache', 'cache'),
    staleWhileRevalidate: fc.constantFrom(0, 2000),
    capacity: fc.constantFrom(500, 1),
    invalidatesOther: fc.boolean(),
  })
  // Nothing says in which order two lines move on at one moment, and eviction would show it.
  .map((it) => (it.overlap === 'queue' ? { ...it, capacity: 500 } : it));

const order = fc.record({
  resource: fc.constantFrom(0, 0, 0, 1),
  item: fc.constantFrom(0, 0, 1),
  write: fc.constantFrom(false, false, false, true),
  scope: fc.constantFrom('page', 'page', 'app'),
  lane: fc.constantFrom('a', 'a', 'b'),
  timeout: fc.constantFrom(0, 0, 0, 100, 1100),
  priority: fc.constantFrom('auto', 'auto', 'auto', 'low', 'high'),
});

const step = <const Type, Fields extends object>(
  weight: number,
  type: Type,
  fields: { [Name in keyof Fields]: fc.Arbitrary<Fields[Name]> },
) => ({ weight, arbitrary: fc.record<Fields>(fields).map((values) => ({ type, ...values })) });

/** Picks one of whatever is there at the time. */
const pick = fc.nat(11);

const steps = fc.oneof(
  step(30, 'call', { order }),
  step(14, 'reply', { pick }),
  step(6, 'fail', { pick, status: fc.constantFrom(503, 503, 404) }),
  step(5, 'abort', { pick }),
  step(1, 'abortAll', {}),
  step(8, 'wait', {}),
  step(2, 'invalidate', { resource: fc.constantFrom(0, 1, undefined) }),
  // One step starts a navigation, and the next ends it.
  step(10, 'navigate', {
    lands: fc.constantFrom(true, true, false),
    firstOrder: fc.option(order, { freq: 3 }),
  }),
);

/** An app's set-up, and what happens to it. */
export const scenarios = fc.record({
  limit: fc.constantFrom(Infinity, 1, 2),
  policies: fc.tuple(policy, policy),
  steps: fc.array(steps, { maxLength: 70, size: 'max' }),
});

type ValueOf<T> = T extends fc.Arbitrary<infer Value> ? Value : never;
export type Policy = ValueOf<typeof policy>;
export type Order = ValueOf<typeof order>;
export type Step = ValueOf<typeof steps>;
export type Scenario = ValueOf<typeof scenarios>;
