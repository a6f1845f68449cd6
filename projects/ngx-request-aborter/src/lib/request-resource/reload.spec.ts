import { ApplicationRef } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { nextTask } from '../../../testing/promises';
import { render, startResource as start } from '../../../testing/start-resource';

describe('reload() of a requestResource that is loading', () => {
  it('lets the load end, and follows it with one more however often it is called', async () => {
    const { ref, sent, state, answer, reasons } = start();
    expect([ref.reload(), ref.reload()]).toEqual([true, true]);
    await render();
    await answer('old');
    expect(state()).toEqual(['reloading', 'old']);
    await answer('new');
    expect([state(), sent(), reasons]).toEqual([['resolved', 'new'], [], []]);
  });

  it('is loading, and keeps the app unstable, between the two loads', async () => {
    const { ref, sent, state, answer } = start();
    ref.reload();
    const stable = TestBed.inject(ApplicationRef).whenStable().then(state);
    sent()[0].flush('old');
    for (let step = 0; step < 30; step++) {
      await null;
      expect([ref.status(), ref.isLoading()]).toEqual([jasmine.stringMatching(/loading/), true]);
    }
    await render();
    await answer('new');
    expect(await stable).toEqual(['resolved', 'new']);
  });

  it('is not lost in any microtask after the answer', async () => {
    const { ref, sent } = start();
    for (let microtasks = 0; microtasks < 20; microtasks++) {
      sent()[0].flush('old');
      for (let step = 0; step < microtasks; step++) await null;
      expect(ref.reload()).toBe(true);
      await render();
      expect(ref.status()).toBe('reloading');
    }
  });

  it('follows a load that failed', async () => {
    const { ref, state, answer } = start();
    ref.reload();
    await answer('', 500);
    await answer('new');
    expect([state(), ref.error()]).toEqual([['resolved', 'new'], undefined]);
  });

  it('adds nothing to a load that has yet to start', async () => {
    const { ref, id, sent, answer } = start();
    await answer('one');
    expect([ref.reload(), ref.reload()]).toEqual([true, false]);
    await render();
    await answer('two');
    id.set(2);
    ref.reload();
    await render();
    await answer('three');
    expect([ref.status(), sent()]).toEqual(['resolved', []]);
  });

  const endings = {
    'abort()': ({ ref }) => ref.abort(),
    'set()': ({ ref }) => ref.set('mine'),
    'destroy()': ({ ref }) => ref.destroy(),
    'undefined params': ({ id }) => id.set(undefined),
    'abortAll()': ({ service }) => service.abortAll('logout'),
  };
  for (const [name, end] of Object.entries(endings)) {
    it(`is called off by ${name}`, async () => {
      const app = start();
      app.ref.reload();
      end(app);
      await render();
      await render();
      expect([app.sent().map((each) => each.cancelled), app.ref.isLoading()]).toEqual([
        [true],
        false,
      ]);
    });
  }

  it('counts when it comes straight after an abort', async () => {
    const { ref, service, sent } = start();
    service.abortAll('logout');
    ref.reload();
    await nextTask();
    await render();
    expect(sent().map((each) => each.cancelled)).toEqual([true, false]);
  });
});
