import { HttpClient } from '@angular/common/http';
import { signal } from '@angular/core';
import {
  AbortablePromise,
  AbortError,
  requestAborterInterceptor,
  requestContext,
  TimeoutError,
} from 'ngx-request-aborter';
import { firstValueFrom } from 'rxjs';
import { controlTab, liveApp } from '../../../testing/live-app';
import { render, startResource as start } from '../../../testing/start-resource';

const GLOBAL_ABORTS = {
  'abortReads()': ({ service }) => service.abortReads(),
  'abortAll()': ({ service }) => service.abortAll(),
  'abortAndClear()': ({ service }) => service.abortAndClear(),
  'root.abort()': ({ service }) => service.root.abort(),
};
const STOPS = { ...GLOBAL_ABORTS, 'abort()': ({ ref }) => ref.abort() };

describe('Stopping a requestResource', () => {
  for (const [name, stop] of Object.entries(STOPS)) {
    describe(`by ${name}`, () => {
      it('fires the signal of a loader that has no open call, which then sends no more', async () => {
        let answer!: () => void;
        const sdk = new Promise<void>((resolve) => (answer = resolve));
        let seen!: AbortSignal;
        const app = start({
          loader: async ({ abortSignal }) => {
            seen = abortSignal;
            await sdk;
            return app.api.with({ signal: abortSignal }).get();
          },
        });
        stop(app);
        expect([seen.aborted, app.ref.aborted()]).toEqual([true, true]);
        answer();
        await render();
        expect([app.sent(), app.state(), app.ref.error()]).toEqual([
          [],
          ['idle', undefined],
          undefined,
        ]);
      });

      it('does not show what a catch in the loader makes of the abort', async () => {
        const app = start({
          loader: () =>
            AbortablePromise.resolve()
              .then(() => app.api.get())
              .catch(() => 'none'),
        });
        await render();
        stop(app);
        await render();
        expect([app.state(), app.ref.aborted()]).toEqual([['idle', undefined], true]);
      });

      it('calls off a reload that is about to begin', async () => {
        const app = start();
        await app.answer('one');
        app.ref.reload();
        stop(app);
        await render();
        expect([app.sent(), app.state(), app.ref.aborted()]).toEqual([
          [],
          ['resolved', 'one'],
          true,
        ]);
      });

      it('calls off a load that waits to be active', async () => {
        const active = signal(false);
        const app = start({ active });
        await render();
        stop(app);
        active.set(true);
        await render();
        expect([app.sent(), app.ref.status(), app.ref.aborted()]).toEqual([[], 'idle', true]);
      });

      it('leaves no mark on a resource whose load is over', async () => {
        const app = start({ failOnAbort: true });
        await app.answer('one');
        stop(app);
        expect([app.state(), app.ref.aborted()]).toEqual([['resolved', 'one'], false]);
      });

      for (const live of [false, true]) {
        it(`is an error with failOnAbort${live ? ', on a live one' : ''}, until it loads again`, async () => {
          const app = start({ failOnAbort: true, live });
          stop(app);
          await render();
          expect([app.ref.status(), app.ref.error(), app.ref.hasValue()]).toEqual([
            'error',
            jasmine.any(AbortError),
            false,
          ]);
          app.sent();
          app.ref.reload();
          expect([app.ref.status(), app.ref.error()]).toEqual(['loading', undefined]);
          await render();
          await app.answer('one');
          expect([app.state(), app.ref.aborted()]).toEqual([['resolved', 'one'], false]);
        });
      }
    });
  }

  for (const [name, stop] of Object.entries(GLOBAL_ABORTS)) {
    it(`by ${name} lets params load that were set a moment before`, async () => {
      const app = start();
      app.id.set(2);
      stop(app);
      await render();
      const sent = app.sent().map(({ request, cancelled }) => [request.url, cancelled]);
      expect(sent).toEqual([
        ['/s/1', true],
        ['/s/2', false],
      ]);
    });
  }

  it('calls off the load that an invalidation asked for behind the running one', async () => {
    const { service, panel, reads } = liveApp();
    const ref = panel();
    await reads();
    service.cache.invalidate('/s/:id');
    service.abortReads();
    await render();
    expect([await reads(), ref.aborted()]).toEqual([[], true]);
  });

  it('does not keep a hidden tab from catching up with a write', async () => {
    const setTab = controlTab();
    const { service, panel, answer } = liveApp();
    const ref = panel();
    await answer('old');
    setTab('hidden');
    service.cache.invalidate('/s/:id');
    service.abortReads();
    setTab('visible');
    await answer('new');
    expect(ref.value()).toBe('new');
  });

  const reactions = {
    'reload()': [({ ref }) => ref.reload(), ['loading', undefined], 1],
    'new params': [({ id }) => id.set(2), ['loading', undefined], 1],
    'set()': [({ ref }) => ref.set('mine'), ['local', 'mine'], 0],
  } as const;
  for (const [name, [react, expected, loads]] of Object.entries(reactions)) {
    it(`keeps ${name} by a listener of the abort`, async () => {
      const app = start();
      app.sent();
      const listening = app.service.events.subscribe(() => (listening.unsubscribe(), react(app)));
      app.service.abortAll();
      await render().then(render);
      expect([app.state(), app.sent().length, app.ref.aborted()]).toEqual([
        [...expected],
        loads,
        false,
      ]);
    });
  }

  it('does not reach a loader that begins by aborting everything', async () => {
    const { service, api, panel, answer } = liveApp();
    const ref = panel({ loader: () => (service.abortAll(), api.get()) });
    await answer('one');
    ref.reload();
    await answer('two');
    expect(ref.value()).toBe('two');
  });

  it("does not read the params of one that is new, whose component's inputs are yet to be set", async () => {
    const { service, panel, answer } = liveApp();
    const inputs: { id?: number } = {};
    const ref = panel({ params: () => inputs.id });
    service.abortAll();
    inputs.id = 7;
    await answer('seven');
    expect(ref.value()).toBe('seven');
  });

  it('by abortReads() closes a plain read that has its signal', async () => {
    const interceptors = [requestAborterInterceptor({ onLeave: 'keep' })];
    const { service, panel, reads, injector } = liveApp({}, { interceptors });
    const ref = panel({
      loader: ({ abortSignal: signal }) =>
        firstValueFrom(
          injector.get(HttpClient).get('/plain', { context: requestContext({ signal }) }),
        ),
    });
    const [read] = await reads();
    service.abortReads();
    expect([read.cancelled, ref.aborted()]).toEqual([true, true]);
  });

  it('shows a timeout as the failure that it is', () => {
    const { ref, service } = start();
    const reason = new TimeoutError();
    service.abortAll(reason);
    expect([ref.error(), ref.aborted()]).toEqual([reason, false]);
  });

  it("fires the signal of a stream whose load is over, and keeps the stream's value", async () => {
    let seen!: AbortSignal;
    const stream = async ({ abortSignal }) => ((seen = abortSignal), signal({ value: 'one' }));
    const { service, ref, state } = start({ stream });
    await render();
    service.abortReads();
    expect([seen.aborted, ref.aborted(), state()]).toEqual([true, true, ['resolved', 'one']]);
  });

  it('leaves a stream that has failed as it is', async () => {
    const error = new Error('Broken');
    const { service, ref } = start({ stream: () => Promise.reject(error) });
    await render();
    service.abortReads();
    expect([ref.error(), ref.aborted()]).toEqual([error, false]);
  });

  describe('by abortReads() spares a load', () => {
    const loaders = {
      "whose call has scope 'app'": (api) => api.with({ scope: 'app' }).get(),
      'whose call has abortOnLeave: false': (api) => api.with({ abortOnLeave: false }).get(),
      'that is a write': (api) => api.save({}),
      'that is a chain on such a call': (api) => api.save({}).then((text) => text),
      'that waits for all of some': (api) => AbortablePromise.all([api.save({})]).then(String),
      'whose write has its signal': async (api, signal) => await api.with({ signal }).save({}),
    };
    for (const [what, load] of Object.entries(loaders)) {
      it(what, async () => {
        const { service, api, panel, http } = liveApp();
        const ref = panel({ live: false, loader: ({ abortSignal }) => load(api, abortSignal) });
        await render();
        service.abortReads();
        http.expectOne(() => true).flush('one');
        await render();
        expect([ref.value(), ref.aborted()]).toEqual(['one', false]);
      });
    }

    it("that is about to reload an app's call", async () => {
      const { service, api, panel, answer } = liveApp({ scope: 'app' });
      const ref = panel({ loader: () => api.get() });
      await answer('one');
      ref.reload();
      service.abortReads();
      await answer('two');
      expect(ref.value()).toBe('two');
    });
  });
});

describe('aborted() of a requestResource', () => {
  it('is true after an abort of its call, beside the value that it had', async () => {
    const { ref, api, state, answer } = start();
    await answer('one');
    ref.reload();
    await render();
    api.abortAll('enough');
    await render();
    expect([state(), ref.aborted()]).toEqual([['resolved', 'one'], true]);
  });

  const ends = {
    'reload()': ({ ref }) => ref.reload(),
    'set()': ({ ref }) => ref.set('mine'),
    'new params': ({ id }) => id.set(2),
    'undefined params': ({ id }) => id.set(undefined),
  };
  for (const [name, end] of Object.entries(ends)) {
    it(`is false after ${name}`, async () => {
      const app = start();
      app.ref.abort();
      end(app);
      expect(app.ref.aborted()).toBe(false);
      await render();
      expect(app.ref.aborted()).toBe(false);
    });
  }

  it('is never true for a load that new params replace, or that a navigation restarts', async () => {
    const { ref, id, api } = start({ failOnAbort: true });
    const seen = new Set<unknown>();
    for (const move of [
      () => id.set(2),
      () => api.abortAll(new AbortError('Left', 'navigation')),
    ]) {
      move();
      for (let step = 0; step < 20; step++) seen.add(await (ref.aborted() || ref.status()));
      await render();
    }
    expect([...seen]).toEqual(['loading']);
  });

  it('is false after a failure', async () => {
    const { ref, answer } = start();
    await answer('', 500);
    expect(ref.aborted()).toBe(false);
  });
});

describe("keepPrevious: 'always'", () => {
  async function withNewParams(options = {}) {
    const app = start({ keepPrevious: 'always', ...options });
    await app.answer('one');
    app.id.set(2);
    await render();
    return app;
  }

  it('keeps the value through a stop, a failure and more params, until there is a new one', async () => {
    const { ref, id, state, sent, answer } = await withNewParams();
    ref.abort();
    expect([state(), ref.aborted(), sent().length]).toEqual([['idle', 'one'], true, 1]);
    id.set(3);
    await render();
    await answer('', 500);
    expect([state(), ref.hasValue(), ref.aborted()]).toEqual([['error', 'one'], true, false]);
    ref.reload();
    await render();
    expect(ref.value()).toBe('one');
    await answer('three');
    expect([state(), ref.error()]).toEqual([['resolved', 'three'], undefined]);
  });

  it('keeps it when only the call is aborted, beside the error of failOnAbort', async () => {
    const { api, state } = await withNewParams({ failOnAbort: true });
    api.abortAll();
    await render();
    expect(state()).toEqual(['error', 'one']);
  });

  it('drops it when there are no params', async () => {
    const { id, state } = await withNewParams();
    id.set(undefined);
    expect(state()).toEqual(['idle', undefined]);
    await render();
    id.set(3);
    expect(state()).toEqual(['loading', undefined]);
  });

  it("drops a live one's value at a logout", async () => {
    const { ref, service, state } = await withNewParams({ live: true });
    service.abortAndClear();
    expect(state()).toEqual(['idle', undefined]);
    ref.reload();
    await render();
    expect(state()).toEqual(['loading', undefined]);
  });
});

describe('The options for stopping and resting', () => {
  const refusals = [
    [
      { keepPrevious: 'forever' },
      '"keepPrevious" must be a boolean or "always", but got "forever".',
    ],
    [{ failOnAbort: 'yes' }, '"failOnAbort" must be a boolean, but got "yes".'],
    [
      { active: false },
      '"active" must be a signal or a function, such as injectInView() or () => !paused(), but got false.',
    ],
  ] as const;
  for (const [options, message] of refusals) {
    it(`refuse ${JSON.stringify(options)}`, () => {
      expect(() => start(options)).toThrowError(`requestResource: ${message}`);
    });
  }
});
