import { isAbortError, TimeoutError } from 'ngx-request-aborter';
import { useCountedClock } from '../../../../testing/counted-clock';
import { failWith, policyApp } from '../../../../testing/policy-app';
import { reasonOf } from '../../../../testing/promises';

describe('timeout', () => {
  const clock = useCountedClock();

  it('cancels at the limit, and rejects with a TimeoutError that is no abort', async () => {
    const { items, only } = policyApp();
    const reason = reasonOf(items({ timeout: 1000 }).get({ id: 1 }));
    const request = only();
    await clock.pass(999);
    expect(request.cancelled).toBeFalse();
    await clock.pass(1);
    expect(request.cancelled).toBeTrue();
    expect(await reason).toBeInstanceOf(TimeoutError);
    expect((await reason).message).toBe('GET /items/:id timed out after 1000 ms');
    expect(isAbortError(await reason)).toBeFalse();
  });

  for (const timeout of [0, 2 ** 31, Infinity]) {
    it(`does not fire at once when it is ${timeout}`, async () => {
      const { items, only } = policyApp();
      items({ timeout: 5 }).with({ timeout }).query();
      await clock.pass(1e9);
      expect([only().cancelled, clock.timers()]).toEqual([false, 0]);
    });
  }

  it('leaves no timer after a reply, a failure or an abort', async () => {
    const { items, sent } = policyApp();
    const api = items({ timeout: 1000 });
    const calls = [1, 2, 3].map((id) => api.get({ id }));
    expect(clock.timers()).toBe(3);
    const [good, bad] = sent();
    good.flush({});
    failWith(bad, 500);
    calls[2].abort();
    await Promise.allSettled(calls);
    expect(clock.timers()).toBe(0);
  });

  it('counts from the call through all retries', async () => {
    const { items, only } = policyApp();
    const reason = reasonOf(items({ timeout: 1500, retry: 5 }).query());
    failWith(only(), 503, { 'Retry-After': '1' });
    await clock.pass(1500);
    expect((await reason).name).toBe('TimeoutError');
    expect(only().cancelled).toBeTrue();
  });

  it("is each caller's own on a shared read", async () => {
    const { items, only } = policyApp();
    const api = items({ share: true, timeout: 1000 });
    const early = reasonOf(api.query());
    await clock.pass(600);
    const late = api.query();
    await clock.pass(600);
    expect((await early).name).toBe('TimeoutError');
    only().flush([1]);
    expect(await late).toEqual([1]);
  });
});
