import fc from 'fast-check';
import { throwError } from 'rxjs';
import { useCountedClock } from '../../../../testing/counted-clock';
import { failWith, policyApp } from '../../../../testing/policy-app';
import { reasonOf } from '../../../../testing/promises';

describe('retry', () => {
  const clock = useCountedClock(Date.UTC(2030, 0, 1, 12));

  /** The ms that pass before each repeat of a call whose first `failures` requests fail. */
  function waitsOf(retry, failures: number, headers = {}): number[] {
    const { items, only, sent } = policyApp();
    items({ retry }).query();
    let request = only();
    return Array.from({ length: failures }, () => {
      const start = Date.now();
      failWith(request, 503, headers);
      jasmine.clock().tick(0);
      while (!(request = sent()[0]) && Date.now() - start < 40_000) jasmine.clock().tick(25);
      return Date.now() - start;
    });
  }

  it('is off by default', async () => {
    const { items, only } = policyApp();
    const call = items().query();
    failWith(only(), 503);
    expect((await reasonOf(call)).status).toBe(503);
  });

  for (const status of [0, 408, 429, 500, 502, 503, 504]) {
    it(`repeats after status ${status}`, async () => {
      const { items, only, answer } = policyApp();
      const call = items({ retry: 1 }).query();
      failWith(only(), status);
      await clock.pass(300);
      expect(await answer(call, [1])).toEqual([1]);
    });
  }

  for (const status of [400, 401, 404, 409, 501, 505]) {
    it(`fails at once on status ${status}, whatever Retry-After says`, async () => {
      const { items, only } = policyApp();
      const call = items({ retry: 3 }).query();
      failWith(only(), status, { 'Retry-After': '1' });
      expect([(await reasonOf(call)).status, clock.timers()]).toEqual([status, 0]);
    });
  }

  for (const [retry, statuses] of [
    [2, [500, 502, 504]],
    [{}, [500, 502, 503, 504]],
    [{ count: 0 }, [504]],
  ] as const) {
    it(`gives up on ${JSON.stringify(retry)} with error number ${statuses.length}`, async () => {
      const { items, only, urls } = policyApp();
      const reason = reasonOf(items({ retry }).query());
      for (const status of statuses) {
        failWith(only(), status);
        await clock.pass(30_000);
      }
      expect([(await reason).status, urls()]).toEqual([504, []]);
    });
  }

  it('doubles the wait from 300 ms up to maxDelay', () => {
    spyOn(Math, 'random').and.returnValue(0);
    expect(waitsOf({ count: 4, maxDelay: 1500 }, 4)).toEqual([300, 600, 1200, 1500]);
  });

  it('takes up to half off as jitter', () => {
    spyOn(Math, 'random').and.returnValue(1);
    expect(waitsOf({ delay: 1000 }, 2)).toEqual([500, 1000]);
  });

  it('goes on without end if it is told to', () => {
    expect(Math.max(...waitsOf({ count: Infinity, delay: 0 }, 1030))).toBe(0);
  });

  for (const [header, wait] of [
    ['2', 2000],
    ['0', 0],
    ['30', 30_000],
    ['Tue, 01 Jan 2030 12:00:07 GMT', 7000],
    ['Tuesday, 01-Jan-30 12:00:07 GMT', 7000],
    ['Tue Jan  1 12:00:07 2030', 7000],
    ['Tue, 01 Jan 2030 11:00:00 GMT', 0],
    ['-1', 300],
    ['', 300],
    ['soon', 300],
    ['about 5', 300],
  ] as const) {
    it(`waits ${wait} ms on "Retry-After: ${header}"`, () => {
      spyOn(Math, 'random').and.returnValue(0);
      expect(waitsOf(1, 1, { 'Retry-After': header })).toEqual([wait]);
    });
  }

  for (const header of ['31', 'Tue, 01 Jan 2030 12:00:31 GMT', '9'.repeat(30)]) {
    it(`fails at once on "Retry-After: ${header}", which is beyond maxDelay`, async () => {
      const { items, only } = policyApp();
      const call = items({ retry: 3 }).query();
      failWith(only(), 429, { 'Retry-After': header });
      expect([(await reasonOf(call)).status, clock.timers()]).toEqual([429, 0]);
    });
  }

  for (const [date, until, wait] of [
    ['Tue, 01 Jan 2030 12:01:00 GMT', 'Tue, 01 Jan 2030 12:01:05 GMT', 5000],
    ['Tue, 01 Jan 2030 11:59:00 GMT', 'Tue, 01 Jan 2030 11:59:05 GMT', 5000],
    ['Tue, 01 Jan 2030 11:59:00 GMT', '2', 2000],
    ['about 5', 'Tue, 01 Jan 2030 12:00:07 GMT', 7000],
  ] as const) {
    it(`waits ${wait} ms on "Retry-After: ${until}" with "Date: ${date}"`, () => {
      expect(waitsOf(1, 1, { Date: date, 'Retry-After': until })).toEqual([wait]);
    });
  }

  it('repeats within maxDelay or fails at once, whatever Retry-After and Date say', async () => {
    const { items, only, sent } = policyApp();
    const api = items({ retry: 1 });
    const date = fc
      .integer({ min: -60, max: 60 })
      .map((s) => new Date(Date.now() + s * 1000).toUTCString());
    const text = fc.oneof(
      fc.string({ unit: 'binary' }),
      fc.double().map(String),
      fc.nat(60).map(String),
      date,
      fc
        .tuple(date, fc.nat(29), fc.string({ maxLength: 3 }))
        .map(([date, at, put]) => date.slice(0, at) + put + date.slice(at + 1)),
      fc.string({ minLength: 1, maxLength: 4 }).map((piece) => `Tue${piece.repeat(20_000)}`),
    );
    const met = new Set<string>();
    const holds = fc.asyncProperty(text, text, async (until, date) => {
      const outcome = api.query().catch(({ status }) => status);
      failWith(only(), 503, { 'Retry-After': until, Date: date });
      jasmine.clock().tick(30_000);
      const [repeat] = sent();
      repeat?.flush([]);
      met.add(repeat ? 'repeated' : 'failed');
      expect([await outcome, clock.timers()]).toEqual([repeat ? [] : 503, 0]);
    });
    await fc.assert(holds, { seed: 1, numRuns: 500, includeErrorInReport: true });
    expect([...met].sort()).toEqual(['failed', 'repeated']);
  });

  it('lets `when` decide instead of the default', async () => {
    const { items, only } = policyApp();
    const asked: number[][] = [];
    const when = ({ status }, attempt) => !!asked.push([status, attempt]) && status === 404;
    const call = items({ retry: { when } }).query();
    failWith(only(), 404);
    await clock.pass(300);
    failWith(only(), 503);
    expect((await reasonOf(call)).status).toBe(503);
    expect(asked).toEqual([
      [404, 1],
      [503, 2],
    ]);
  });

  it("does not repeat an interceptor's own error", async () => {
    const error = new Error('No token');
    const { items } = policyApp({ interceptors: [() => throwError(() => error)] });
    expect(await reasonOf(items({ retry: { when: () => true } }).query())).toBe(error);
  });

  it('runs the interceptors again, on the body as it was at the call', async () => {
    let token = 0;
    const { items, only } = policyApp({
      interceptors: [(request, next) => next(request.clone({ setHeaders: { t: `${++token}` } }))],
    });
    const draft = { name: 'old' };
    items().with({ retry: 1 }).save(draft);
    draft.name = 'new';
    failWith(only(), 503);
    await clock.pass(300);
    const { body, headers } = only().request;
    expect([body, headers.get('t')]).toEqual([{ name: 'old' }, '2']);
  });
});
