import { ApplicationRef, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { OwnerTree } from 'ngx-request-aborter/private';
import { useCountedClock } from '../../../testing/counted-clock';
import { controlTab, liveApp } from '../../../testing/live-app';
import { render, startResource } from '../../../testing/start-resource';

function start(isActive: boolean, options = {}) {
  const active = signal(isActive);
  const app = startResource({ active, ...options });
  const turn = async (on: boolean) => (active.set(on), render().then(render));
  return { ...app, turn, urls: () => app.sent().map(({ request }) => request.url) };
}

describe('A requestResource that is not active', () => {
  it("is 'loading' with nothing sent, and lets the app be stable", async () => {
    const { ref, sent, state, answer, turn } = start(false);
    await TestBed.inject(ApplicationRef).whenStable();
    expect([sent(), state(), ref.reload()]).toEqual([[], ['loading', undefined], false]);
    await turn(true);
    expect(state()).toEqual(['loading', undefined]);
    await answer('one');
    expect([sent(), state()]).toEqual([[], ['resolved', 'one']]);
  });

  it('loads nothing on its return if nothing is owed', async () => {
    const { sent, state, answer, turn } = start(true);
    await answer('one');
    await turn(false);
    await turn(true);
    expect([sent(), state()]).toEqual([[], ['resolved', 'one']]);
  });

  it('lets a running load end, and puts off the reload behind it', async () => {
    const { ref, urls, state, answer, turn } = start(true);
    await turn(false);
    ref.reload();
    await answer('one');
    expect([urls(), state(), ref.reload()]).toEqual([[], ['resolved', 'one'], true]);
    await turn(true);
    expect(urls()).toEqual(['/s/1']);
  });

  it("aborts a load whose params are old, and shows the new ones as 'loading'", async () => {
    const { id, sent, urls, state, turn } = start(true);
    await turn(false);
    for (const next of [2, 3]) {
      id.set(next);
      await render().then(render);
      expect(state()).toEqual(['loading', undefined]);
    }
    expect(sent().map(({ cancelled }) => cancelled)).toEqual([true]);
    await turn(true);
    expect(urls()).toEqual(['/s/3']);
  });

  it("shows a kept value as 'loading' too", async () => {
    const { id, state, answer, turn } = start(true, { keepPrevious: true });
    await answer('one');
    await turn(false);
    id.set(2);
    await render().then(render);
    expect(state()).toEqual(['loading', 'one']);
    await turn(true);
    await answer('two');
    expect(state()).toEqual(['resolved', 'two']);
  });

  it('keeps its value if it turns inactive between a reload() and the load', async () => {
    const { ref, urls, state, answer, turn } = start(true);
    await answer('one');
    ref.reload();
    await turn(false);
    expect([urls(), state()]).toEqual([[], ['resolved', 'one']]);
    await turn(true);
    expect(urls()).toEqual(['/s/1']);
  });

  const callOffs = {
    'set()': [({ ref }) => ref.set('mine'), ['local', 'mine']],
    'undefined params': [({ id }) => id.set(undefined), ['idle', undefined]],
  } as const;
  for (const [name, [callOff, expected]] of Object.entries(callOffs)) {
    it(`owes nothing after ${name}`, async () => {
      const app = start(false);
      await render();
      callOff(app);
      await app.turn(true);
      expect([app.sent(), app.state()]).toEqual([[], [...expected]]);
    });
  }

  it('tells its first loader that it was idle before', async () => {
    const loader = jasmine.createSpy().and.resolveTo('one');
    const { turn } = start(false, { loader });
    await render();
    await turn(true);
    expect(loader.calls.allArgs().map(([{ previous }]) => previous.status)).toEqual(['idle']);
  });

  describe('in time', () => {
    const clock = useCountedClock();

    it('adds up polls, invalidations and reloads to one load, and then has no timer', async () => {
      const { ref, service, urls, sent, state, answer, turn } = start(true, {
        live: true,
        pollEvery: 100,
      });
      await answer('one');
      await turn(false);
      await clock.pass(1000);
      service.cache.invalidate('/s/:id');
      ref.reload();
      await render();
      expect([urls(), state(), clock.timers()]).toEqual([[], ['resolved', 'one'], 0]);
      await turn(true);
      await answer('two');
      expect([sent(), state()]).toEqual([[], ['resolved', 'two']]);
    });

    it('tells the inspector what its load waited for', async () => {
      const setTab = controlTab();
      const { service, panel, answer } = liveApp();
      const waits: unknown[] = [];
      TestBed.inject(OwnerTree).events.activity.subscribe(
        ({ type, request }) => type === 'done' && waits.push([request.cause, request.waitedFor]),
      );
      const active = signal(false);
      const ref = panel({ active, pollEvery: 100 });
      await render().then(render);
      active.set(true);
      await answer('first');
      active.set(false);
      await clock.pass(100);
      active.set(true);
      await answer('polled');
      setTab('hidden');
      service.cache.invalidate('/s/:id');
      await render();
      setTab('visible');
      await answer('caught up');
      ref.reload();
      await answer('at once');
      expect(waits).toEqual([
        [undefined, 'not active'],
        ['poll', 'not active'],
        ['invalidated: /s/:id', 'tab hidden'],
        ['reload()', undefined],
      ]);
    });
  });
});
