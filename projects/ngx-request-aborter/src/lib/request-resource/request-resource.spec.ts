import { HttpErrorResponse } from '@angular/common/http';
import { ApplicationRef, Injector, signal, VERSION } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { AbortablePromise, AbortError, requestResource } from 'ngx-request-aborter';
import { render, startResource as start } from '../../../testing/start-resource';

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

  for (const thrown of ['text', null, { message: 'no name' }]) {
    it(`makes an Error of ${JSON.stringify(thrown)}, on a first load and on a later one`, async () => {
      const { ref } = start({ loader: () => Promise.reject(thrown) });
      for (const prepare of [() => undefined, () => (ref.set('mine'), ref.reload())]) {
        prepare();
        await render();
        await render();
        expect(ref.error()).toBeInstanceOf(Error);
        expect(ref.error()!.cause).toBe(thrown);
      }
    });
  }

  it('throws from value() with the response as the cause, until it loads again', async () => {
    const { ref, state, answer } = start({ defaultValue: 'none' });
    await answer('', 404);
    expect((ref.error() as HttpErrorResponse).status).toBe(404);
    expect(() => ref.value()).toThrowMatching((error) => error.cause === ref.error());
    ref.reload();
    expect(state()).toEqual(['reloading', 'none']);
    ref.abort();
    expect([state(), ref.error()]).toEqual([['idle', 'none'], undefined]);
  });

  it('tells the loader the status that it showed before', async () => {
    const seen: string[] = [];
    const app = start({
      loader: async ({ previous }) => (seen.push(previous.status), await null, app.api.get()),
    });
    const ends = [
      () => (app.sent(), app.ref.abort()),
      () => app.answer('one'),
      () => app.answer('', 500),
      () => app.ref.set('mine'),
    ];
    for (const end of ends) {
      await render();
      await end();
      app.ref.reload();
      await render();
    }
    expect(seen).toEqual(['idle', 'idle', 'resolved', 'error', 'local']);
  });

  it('is never resolved and loading at once, when the params come out the same', async () => {
    const user = signal({ id: 1 });
    const { ref, answer } = start({ params: () => user().id });
    await answer('one');
    user.set({ id: 1 });
    await render();
    // Angular 20 and 21 load again, and 22 does not.
    const again = Number(VERSION.major) < 22;
    expect([ref.status(), ref.isLoading()]).toEqual([again ? 'loading' : 'resolved', again]);
  });

  it('shows a failure whose error was the reason of an abort before the load', async () => {
    let fails = false;
    const app = start({
      loader: async () => (await null, fails ? Promise.reject('logout') : app.api.get()),
    });
    await render();
    app.service.abortAll('logout');
    await render();
    fails = true;
    app.ref.reload();
    await render();
    await render();
    expect(app.ref.error()?.cause).toBe('logout');
  });

  it('shows no error for any of many loads, each aborted with a reason of its own', async () => {
    const { api } = start();
    const injector = TestBed.inject(Injector);
    const handles: any[] = [];
    const loader = async () => await handles[handles.push(api.get()) - 1];
    const refs = Array.from({ length: 100 }, () => requestResource({ loader, injector }));
    await render();
    handles.forEach((handle, index) => handle.abort(index % 2 ? `row ${index}` : { index }));
    await render();
    expect(new Set(refs.map((ref) => ref.status()))).toEqual(new Set(['idle']));
  });
});
