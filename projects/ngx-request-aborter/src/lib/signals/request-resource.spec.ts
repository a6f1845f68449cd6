import { HttpErrorResponse } from '@angular/common/http';
import { ApplicationRef, Injector, PLATFORM_ID, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { AbortablePromise, AbortError, requestResource } from 'ngx-request-aborter';
import { nextTask } from '../../../testing/promises';
import { setUp } from '../../../testing/set-up';

async function render() {
  await nextTask();
  TestBed.tick();
}

function start(options = {}, providers: unknown[] = []) {
  const app = setUp({ providers });
  const api = app.service.createResource<string>({ url: '/s/:id' });
  const id = signal<number | undefined>(1);
  const reasons: unknown[] = [];
  app.service.events.subscribe(
    ({ type, reason }) => type === 'abort' && reasons.push((reason as any).kind),
  );
  const ref = requestResource({
    params: id,
    loader: ({ params }) => api.get({ id: params }),
    injector: TestBed.inject(Injector),
    ...options,
  });
  TestBed.tick();
  return {
    ...app,
    api,
    id,
    ref,
    reasons,
    state: () => [ref.status(), ref.value()],
    async answer(body: string, status = 200) {
      app.http.expectOne(() => true).flush(body, { status, statusText: 'Status' });
      await render();
    },
  };
}

describe('requestResource', () => {
  it('loads, and aborts the handle when the params change', async () => {
    const { id, sent, state, answer, reasons } = start();
    const [first] = sent();
    id.set(2);
    await render();
    expect([first.cancelled, reasons, state()]).toEqual([
      true,
      ['superseded'],
      ['loading', undefined],
    ]);
    await answer('two');
    expect(state()).toEqual(['resolved', 'two']);
  });

  it('aborts the handle when the params become undefined', async () => {
    const { id, sent, state } = start();
    id.set(undefined);
    await render();
    expect([sent().map((request) => request.cancelled), state()]).toEqual([
      [true],
      ['idle', undefined],
    ]);
    await TestBed.inject(ApplicationRef).whenStable();
  });

  it('aborts the handle when it is destroyed', () => {
    const { ref, sent, reasons } = start();
    ref.destroy();
    expect([sent()[0].cancelled, reasons, ref.status()]).toEqual([true, ['destroyed'], 'idle']);
  });

  it("keeps the current params' value on abort(), else the default", async () => {
    const { ref, id, sent, state, answer } = start({ defaultValue: 'none' });
    await answer('one');
    ref.reload();
    await render();
    ref.abort();
    expect([sent()[0].cancelled, state()]).toEqual([true, ['resolved', 'one']]);

    id.set(2);
    await render();
    ref.abort();
    await render();
    expect([sent()[0].cancelled, state(), ref.error()]).toEqual([
      true,
      ['idle', 'none'],
      undefined,
    ]);

    ref.reload();
    await render();
    expect(state()).toEqual(['loading', 'none']);
    await answer('two');
    expect(state()).toEqual(['resolved', 'two']);
  });

  it('sends nothing if abort() comes before the load starts', async () => {
    const { ref, id, sent, answer } = start();
    await answer('one');
    id.set(2);
    ref.abort();
    await render();
    expect([sent(), ref.status()]).toEqual([[], 'idle']);
  });

  it("shows no error for another's abort, whatever its reason, and does not load again", async () => {
    const { ref, service, sent, state } = start();
    service.abortAll('logout');
    await render();
    await render();
    expect([state(), ref.error(), sent().length]).toEqual([['idle', undefined], undefined, 1]);
  });

  it('gives an async loader a signal that aborts its calls', async () => {
    const app = start({
      loader: async ({ abortSignal }) => {
        await null;
        return app.api.with({ signal: abortSignal }).get();
      },
    });
    await render();
    app.ref.abort();
    await render();
    expect([app.sent()[0].cancelled, app.state()]).toEqual([true, ['idle', undefined]]);
  });

  it("shows no error when an async loader's call is aborted with any reason", async () => {
    const app = start({ params: undefined, loader: async () => (await null, app.api.get()) });
    await render();
    app.service.abortAll('logout');
    await render();
    expect([app.state(), app.ref.error()]).toEqual([['idle', undefined], undefined]);
  });

  it('gives up on a loader that keeps returning what a navigation aborted', async () => {
    const kept = AbortablePromise.reject(new AbortError('Left', 'navigation'));
    const loader = jasmine
      .createSpy()
      .and.callFake(() => (loader.calls.count() < 9 ? kept : 'looped'));
    const { state } = start({ loader });
    for (let round = 0; round < 10; round++) await render();
    expect([loader.calls.count(), state()]).toEqual([2, ['idle', undefined]]);
  });

  it("fails as Angular's resource does when there is no value to keep", async () => {
    const { ref, answer } = start();
    await answer('', 500);
    expect([ref.status(), ref.hasValue(), ref.error()]).toEqual([
      'error',
      false,
      jasmine.any(HttpErrorResponse),
    ]);
    expect(() => ref.value()).toThrow();
  });

  it('takes a local value, which ends the load', async () => {
    const { ref, sent, state } = start();
    ref.value.set('mine');
    ref.update((value) => `${value}!`);
    await render();
    expect([sent()[0].cancelled, state()]).toEqual([true, ['local', 'mine!']]);
    // Angular 21.0 has no snapshot in its types.
    expect((ref as any).snapshot()).toEqual({ status: 'local', value: 'mine!' });
  });

  it('keeps a value that equal() calls the same', async () => {
    const { ref, answer } = start({ equal: (a, b) => a.length === b.length });
    await answer('one');
    expect(ref.value()).toBe('one');
    ref.reload();
    await render();
    await answer('two');
    expect(ref.value()).toBe('one');
  });

  it('names a bad option', () => {
    expect(() => start({ pollEvery: -1 })).toThrowError(/"pollEvery" must be 0 or more/);
    expect(() => requestResource({ injector: TestBed.inject(Injector) } as never)).toThrowError(
      /"loader"/,
    );
  });

  describe('polling', () => {
    beforeEach(() => jasmine.clock().install());
    afterEach(() => jasmine.clock().uninstall());
    async function pass(ms: number) {
      jasmine.clock().tick(ms);
      await render();
    }

    it('counts from the end of the last load, so it never outruns a slow server', async () => {
      const { sent, state, answer, service } = start({ pollEvery: 100 });
      await pass(1000);
      await answer('one');
      await pass(99);
      expect(sent()).toEqual([]);
      await pass(1);
      await pass(1000);
      expect([state(), service.pending()]).toEqual([['reloading', 'one'], 1]);
      await answer('two');
      expect(state()).toEqual(['resolved', 'two']);
    });

    it('keeps the value beside the error of a failed poll, and recovers', async () => {
      const { ref, state, answer } = start({ pollEvery: 100 });
      await answer('one');
      await pass(100);
      await answer('', 500);
      expect([state(), ref.hasValue(), ref.error()]).toEqual([
        ['error', 'one'],
        true,
        jasmine.any(HttpErrorResponse),
      ]);
      await pass(100);
      await answer('two');
      expect([state(), ref.error()]).toEqual([['resolved', 'two'], undefined]);
    });

    it('goes on after a first load that failed or was aborted', async () => {
      const { ref, sent, state, answer } = start({ pollEvery: 100 });
      await answer('', 500);
      await pass(100);
      ref.abort();
      sent();
      await render();
      await pass(100);
      await answer('one');
      expect(state()).toEqual(['resolved', 'one']);
    });

    const pauses = {
      hidden: () => [
        spyOnProperty(document, 'visibilityState'),
        'hidden',
        document,
        'visibilitychange',
      ],
      offline: () => [spyOnProperty(navigator, 'onLine'), false, window, 'online'],
    };
    for (const [name, pause] of Object.entries(pauses)) {
      it(`pauses while the tab is ${name}, and catches up once on return`, async () => {
        const [spy, value, target, event] = pause() as any[];
        const { sent, answer } = start({ pollEvery: 100 });
        await answer('one');
        spy.and.returnValue(value);
        await pass(1000);
        target.dispatchEvent(new Event(event));
        await render();
        expect(sent()).toEqual([]);
        spy.and.callThrough();
        target.dispatchEvent(new Event(event));
        await render();
        expect(sent().length).toBe(1);
      });
    }

    it('is not put off by local values', async () => {
      const { ref, sent, answer } = start({ pollEvery: 100 });
      await answer('one');
      for (const value of ['a', 'b']) {
        ref.set(value);
        await render();
        await pass(50);
      }
      expect(sent().length).toBe(1);
    });

    it('goes on after a poll that was aborted before it started', async () => {
      const { ref, sent, answer } = start({ pollEvery: 100 });
      await answer('one');
      jasmine.clock().tick(100);
      ref.abort();
      await render();
      expect(sent()).toEqual([]);
      await pass(100);
      expect(sent().length).toBe(1);
    });

    it('follows a pollEvery that is a signal', async () => {
      const pollEvery = signal<number | undefined>(100);
      const { sent, answer } = start({ pollEvery });
      await answer('one');
      pollEvery.set(undefined);
      await render();
      await pass(1000);
      expect(sent()).toEqual([]);
      pollEvery.set(10);
      await render();
      await pass(10);
      expect(sent().length).toBe(1);
    });

    it('stops when destroyed', async () => {
      const { ref, sent, answer } = start({ pollEvery: 100 });
      await answer('one');
      ref.destroy();
      await pass(1000);
      expect(sent()).toEqual([]);
    });

    it('never runs on the server', async () => {
      const { sent, answer } = start({ pollEvery: 100 }, [
        { provide: PLATFORM_ID, useValue: 'server' },
      ]);
      await answer('one');
      await pass(1000);
      expect(sent()).toEqual([]);
    });
  });

  it('lets the app be stable between polls', async () => {
    const { state, answer } = start({ pollEvery: 3_600_000 });
    await answer('one');
    await TestBed.inject(ApplicationRef).whenStable();
    expect(state()).toEqual(['resolved', 'one']);
  });
});
