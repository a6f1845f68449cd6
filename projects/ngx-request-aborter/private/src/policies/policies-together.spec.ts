import { ApplicationRef, inject, PendingTasks } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { withRequestLimit } from 'ngx-request-aborter';
import { finalize } from 'rxjs';
import { useCountedClock } from '../../../testing/counted-clock';
import { failWith, policyApp, routedPolicyApp, slowSchema } from '../../../testing/policy-app';
import { nextTask, reasonOf } from '../../../testing/promises';

describe('the policies together', () => {
  const clock = useCountedClock();

  // Each leaves the call that it returns stuck at one place. `blocker` holds the only slot.
  const places = {
    'queued behind its action': ({ api, blocker, only }) => {
      blocker({ scope: 'page' });
      only();
      return api.with({ overlap: 'queue' }).get({ id: 1 });
    },
    'queued for a slot': ({ api, blocker, only }) => {
      blocker();
      only();
      return api.get({ id: 1 });
    },
    'waiting to retry': ({ api, blocker, only }) => {
      const call = api.get({ id: 1 });
      failWith(only(), 503);
      blocker();
      only();
      return call;
    },
    validating: ({ api, blocker, only }) => {
      const call = api.get({ id: 1 });
      only().flush({});
      blocker();
      only();
      return call;
    },
  };
  const endings = {
    'an abort': [({ call }) => call.abort(), 'AbortError'],
    'a signal': [({ controller }) => controller.abort(), 'AbortError'],
    'a timeout': [() => jasmine.clock().tick(20), 'TimeoutError'],
    'a navigation': [({ router }) => router.navigateByUrl('/b'), 'AbortError'],
  } as const;

  for (const [place, getStuck] of Object.entries(places)) {
    for (const [ending, [end, errorName]] of Object.entries(endings)) {
      for (const share of [false, true]) {
        const kind = share ? 'shared read' : 'read';
        it(`send nothing more and free all once, on ${ending} of a ${kind} ${place}`, async () => {
          const app = routedPolicyApp({ features: [withRequestLimit(1)] });
          const { items, only, urls, router, service } = app;
          await router.navigateByUrl('/a');
          const controller = new AbortController();
          const { schema, finish } = slowSchema();
          const base = items({ timeout: 20, retry: { delay: 80 }, share, schema });
          let blocking;
          const blocker = (options = { scope: 'app' }) =>
            (blocking = base.with({ timeout: 0, ...options }).get({ id: 0 }));
          const call = getStuck({ api: base.with({ signal: controller.signal }), blocker, only });
          const reason = reasonOf(call);
          await nextTask();

          await end({ call, controller, router });
          expect((await reason).name).toBe(errorName);
          call.abort();
          blocking.abort();
          finish();
          await nextTask();
          expect(urls()).toEqual([]);
          TestBed.tick();
          expect([clock.timers(), service.pending()]).toEqual([0, 0]);
          await clock.pass(60_000);
          await TestBed.inject(ApplicationRef).whenStable();

          // With a slot lost neither would be sent, and with one freed twice both would.
          [8, 9].forEach((id) => items().get({ id }));
          expect(urls()).toEqual(['/items/8']);
        });
      }
    }
  }

  it('do not hold a read that is waiting to retry for the next page', async () => {
    const { items, only, urls, router, service } = routedPolicyApp();
    await router.navigateByUrl('/a');
    items({ share: true, retry: { delay: 50 } }).query();
    failWith(only(), 503);
    const ended = new Promise<void>((resolve) =>
      service.events.subscribe(({ type }) => type === 'abort' && resolve()),
    );
    void router.navigateByUrl('/b');
    await ended;
    expect(clock.timers()).toBe(0);
    await clock.pass(100);
    expect(urls()).toEqual([]);
  });

  for (const config of [{ overlap: 'queue' }, { share: true }, {}] as const) {
    it(`send none of the waiting calls when all are aborted, ${JSON.stringify(config)}`, async () => {
      const { items, urls } = policyApp({ features: [withRequestLimit(1)] });
      const api = items(config);
      [1, 2, 3].forEach((id) => api.get({ id }));
      api.abortAll();
      await nextTask();
      expect(urls()).toEqual(['/items/1']);
    });
  }

  it('make a retry wait for a slot again', async () => {
    const { items, only, urls } = policyApp({ features: [withRequestLimit(1)] });
    [1, 2].forEach((id) => items({ retry: 1 }).get({ id }));
    failWith(only(), 503);
    await nextTask();
    await clock.pass(300);
    only().flush({});
    await nextTask();
    expect(urls()).toEqual(['/items/1']);
  });

  it('go on retrying a shared read after its first caller has left', async () => {
    const { items, only, answer } = policyApp();
    const api = items({ share: true, retry: 1 });
    const [first, second] = [api.query(), api.query()];
    failWith(only(), 503);
    first.abort();
    await clock.pass(300);
    expect(await answer(second, [1])).toEqual([1]);
  });

  it('keep the app unstable while a call is queued, waits to retry or validates', async () => {
    // An open request keeps an app unstable, but not with the testing backend.
    const asInAnApp = (request, next) => next(request).pipe(finalize(inject(PendingTasks).add()));
    const { items, only } = policyApp({
      features: [withRequestLimit(1)],
      interceptors: [asInAnApp],
    });
    const { schema, finish } = slowSchema();
    items().get({ id: 1 });
    items({ retry: 1, schema }).get({ id: 2 });
    let stable = false;
    const whenStable = TestBed.inject(ApplicationRef).whenStable();
    void whenStable.then(() => (stable = true));
    for (const step of [(r) => r.flush({}), (r) => failWith(r, 503), (r) => r.flush({})]) {
      step(only());
      await nextTask();
      await clock.pass(1);
      await clock.pass(300);
      expect(stable).toBeFalse();
    }
    finish();
    await nextTask();
    await clock.pass(1);
    await whenStable;
  });

  it('leave no request and no timer when the app is destroyed', async () => {
    const { items, only, sent } = policyApp({ features: [withRequestLimit(1)] });
    const api = items({ retry: 1, timeout: 1000, share: true });
    const calls = [api.get({ id: 1 })];
    failWith(only(), 503);
    calls.push(api.get({ id: 2 }), api.get({ id: 3 }), api.save({}));
    TestBed.resetTestingModule();
    for (const call of calls) expect((await reasonOf(call)).kind).toBe('destroyed');
    expect([clock.timers(), sent().map((request) => request.cancelled)]).toEqual([0, [true]]);
  });
});
