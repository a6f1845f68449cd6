import { HttpErrorResponse, HttpResponse } from '@angular/common/http';
import { isTimeoutError, withRequestLimit } from 'ngx-request-aborter';
import { TimeoutError } from 'ngx-request-aborter/core';
import { concat, NEVER, of, throwError } from 'rxjs';
import { useCountedClock } from '../../../../testing/counted-clock';
import { policyApp, slowSchema } from '../../../../testing/policy-app';
import { nextTask, reasonOf } from '../../../../testing/promises';
import { stopApps } from '../../../../testing/start-app';
import { startAppOnWire, wire } from '../../../../testing/wire';

describe('retry.attemptTimeout', () => {
  const clock = useCountedClock();
  const retry = { count: 1, delay: 10, attemptTimeout: 1000 };

  it('cancels an attempt that hangs and repeats it, without asking `when`', async () => {
    const { items, only, answer } = policyApp();
    const call = items({ retry: { ...retry, when: () => false } }).query();
    const first = only();
    await clock.pass(999);
    expect(first.cancelled).toBeFalse();
    await clock.pass(1);
    expect(first.cancelled).toBeTrue();
    await clock.pass(10);
    expect([await answer(call, [1]), clock.timers()]).toEqual([[1], 0]);
  });

  it('rejects with a TimeoutError when the last attempt hangs, in an interceptor too', async () => {
    const hang = jasmine.createSpy().and.returnValue(NEVER);
    const reason = reasonOf(
      policyApp({ interceptors: [hang] })
        .items({ retry })
        .query(),
    );
    await clock.pass(2010);
    expect(isTimeoutError(await reason)).toBeTrue();
    expect((await reason).message).toMatch(/GET \/items\/:id timed out after 1000 ms/);
    expect([hang.calls.count(), clock.timers()]).toEqual([2, 0]);
  });

  it("does not count the wait in the limit's line", async () => {
    const { items, only } = policyApp({ features: [withRequestLimit(1)] });
    items().get({ id: 1 });
    const blocker = only();
    const reason = reasonOf(items({ retry: { ...retry, count: 0 } }).query());
    await clock.pass(5500);
    blocker.flush({});
    await nextTask();
    const request = only();
    await clock.pass(999);
    expect(request.cancelled).toBeFalse();
    await clock.pass(1);
    expect(isTimeoutError(await reason)).toBeTrue();
  });

  it('ends with the response, though the stream stays open and validation is slow', async () => {
    const { schema, finish } = slowSchema();
    const reply = jasmine
      .createSpy()
      .and.returnValue(concat(of(new HttpResponse({ body: {} })), NEVER));
    const call = policyApp({ interceptors: [reply] })
      .items({ retry, schema })
      .get();
    await clock.pass(5000);
    finish();
    expect([await call, reply.calls.count()]).toEqual([{}, 1]);
  });

  it('leaves no timer after an abort', async () => {
    const call = policyApp().items({ retry }).query();
    expect(clock.timers()).toBe(1);
    call.abort();
    await reasonOf(call);
    expect(clock.timers()).toBe(0);
  });

  for (const [what, error] of Object.entries({
    "an interceptor's own timeout": new TimeoutError(),
    "Angular's refusal of a request": new HttpErrorResponse({ error: new Error('NG02825') }),
  })) {
    it(`does not make ${what} worth repeating`, async () => {
      const { items } = policyApp({ interceptors: [() => throwError(() => error)] });
      expect(await reasonOf(items({ retry }).query())).toBe(error);
    });
  }
});

describe('retry on the wire', () => {
  afterEach(stopApps);

  it('closes the connection of an attempt that hangs', async () => {
    const { root } = await startAppOnWire('fetch');
    const timers = spyOn(window, 'setTimeout').and.callThrough();
    const read = root.read('read', { retry: { delay: 0, attemptTimeout: 654_321 } });
    await wire.arrived('read');
    const [expire] = timers.calls
      .allArgs()
      .filter(([, ms]) => ms === 654_321)
      .at(-1)!;
    (expire as () => void)();
    await wire.closed('read');
    await wire.answer('read', { id: 1 });
    expect(await read).toEqual({ id: 1 });
  });

  it('does not repeat a redirect that fetch hides', async () => {
    const { root, events } = await startAppOnWire('fetch');
    const reason = reasonOf(root.read('read', { retry: 3, redirect: 'manual' }));
    await wire.reply('read', { status: 302, headers: { Location: '/elsewhere' } });
    expect((await reason).status).toBe(0);
    expect(events.map(({ type }) => type)).toEqual(['start', 'error']);
  });

  it('does not repeat an answer that no-cors hides', async () => {
    const { root, events } = await startAppOnWire('fetch');
    const reason = reasonOf(root.read('read', { retry: 3, mode: 'no-cors' }));
    await wire.reply('read', { headers: { 'Content-Type': 'image/png' } });
    expect((await reason).status).toBe(0);
    expect(events.map(({ type }) => type)).toEqual(['start', 'error']);
  });

  it("repeats a network failure with redirect: 'manual'", async () => {
    const { root, events } = await startAppOnWire('fetch');
    const retry = { count: 1, delay: 0 };
    const reason = reasonOf(root.read('read', { retry, redirect: 'manual' }));
    await wire.drop('read');
    await reason;
    expect(events.map(({ type }) => type)).toEqual(['start', 'retry', 'error']);
  });
});
