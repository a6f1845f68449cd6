import { HttpErrorResponse } from '@angular/common/http';
import { ApplicationRef, PLATFORM_ID, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { render, startResource as start } from '../../../testing/start-resource';

describe('the polling of requestResource', () => {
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

  const wakings = {
    'with no event': () => pass(5000),
    'when the tab shows again': () => (
      document.dispatchEvent(new Event('visibilitychange')),
      render()
    ),
  };
  for (const [name, wake] of Object.entries(wakings)) {
    it(`loads once after a sleep in which its timer stood still, ${name}`, async () => {
      jasmine.clock().mockDate();
      const { sent, answer } = start({ pollEvery: 300_000 });
      await answer('one');
      await pass(5000);
      expect(sent()).toEqual([]);
      jasmine.clock().mockDate(new Date(Date.now() + 3 * 3_600_000));
      await wake();
      await answer('two');
      await pass(299_999);
      expect(sent()).toEqual([]);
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

  /** Lets time pass in steps of 50 ms, answers at once, and counts the requests. */
  async function countPolls(app, ms: number, atEachStep: () => void) {
    let count = 0;
    for (let passed = 0; passed < ms; passed += 50) {
      atEachStep();
      await render();
      await pass(50);
      for (const request of app.sent()) request.flush(`poll ${++count}`);
      await render();
    }
    return count;
  }

  it('is not put off by a signal that changes while the interval stays', async () => {
    const activity = signal(1);
    const app = start({ pollEvery: () => (activity() ? 200 : undefined) });
    await app.answer('one');
    expect(await countPolls(app, 1000, () => activity.update((n) => n + 1))).toBe(5);
  });

  it('is not put off by short pauses', async () => {
    const activity = signal(true);
    const app = start({ pollEvery: () => (activity() ? 200 : undefined) });
    await app.answer('one');
    expect(await countPolls(app, 1000, () => activity.update((on) => !on))).toBe(5);
  });

  it('counts a new interval from the end of the last load', async () => {
    jasmine.clock().mockDate();
    const pollEvery = signal(1000);
    const { sent, answer } = start({ pollEvery });
    await answer('one');
    await pass(300);
    pollEvery.set(400);
    await render();
    await pass(99);
    expect(sent()).toEqual([]);
    await pass(1);
    expect(sent().length).toBe(1);
  });

  it('catches up when a pause ends, unless the new interval is longer', async () => {
    jasmine.clock().mockDate();
    const pollEvery = signal<number | undefined>(100);
    const { sent, answer } = start({ pollEvery });
    const pauseThen = async (ms: number) => {
      pollEvery.set(undefined);
      await render();
      await pass(500);
      pollEvery.set(ms);
      await render();
    };
    await answer('one');
    await pauseThen(100);
    await answer('two');
    await pauseThen(600);
    expect(sent()).toEqual([]);
    await pass(100);
    expect(sent().length).toBe(1);
  });

  it('asks a function that reads no signal again after each load', async () => {
    let ms = 100;
    const { sent, answer } = start({ pollEvery: () => ms });
    await answer('one');
    await pass(100);
    ms = 300;
    await answer('two');
    await pass(299);
    expect(sent()).toEqual([]);
    await pass(1);
    expect(sent().length).toBe(1);
  });

  it('polls in a browser that is offline from the start, through a failure too', async () => {
    spyOnProperty(navigator, 'onLine').and.returnValue(false);
    const { state, answer } = start({ pollEvery: 100 });
    await answer('one');
    await pass(100);
    await answer('', 503);
    await pass(100);
    await answer('two');
    expect(state()).toEqual(['resolved', 'two']);
  });

  it('polls in a browser that went offline, from a load that works until one fails', async () => {
    const { ref, sent, answer } = start({ pollEvery: 100 });
    await answer('one');
    spyOnProperty(navigator, 'onLine').and.returnValue(false);
    ref.reload();
    await render();
    await answer('two');
    await pass(100);
    await answer('', 504);
    await pass(1000);
    expect(sent()).toEqual([]);
  });

  it('loads once more for a reload() in mid-poll, and then waits in full', async () => {
    const { ref, sent, state, answer } = start({ pollEvery: 100 });
    await answer('one');
    await pass(100);
    ref.reload();
    await answer('before the save');
    await answer('after the save');
    await pass(99);
    expect([state(), sent()]).toEqual([['resolved', 'after the save'], []]);
  });
});

describe('a polling requestResource', () => {
  it('lets the app be stable between polls', async () => {
    const { state, answer } = start({ pollEvery: 3_600_000 });
    await answer('one');
    await TestBed.inject(ApplicationRef).whenStable();
    expect(state()).toEqual(['resolved', 'one']);
  });
});
