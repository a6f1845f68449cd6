import { HttpClient } from '@angular/common/http';
import { ApplicationRef, Component, inject, Injector, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import {
  AbortablePromise,
  AbortError,
  createMagicAborter,
  createTask,
  requestResource,
  TimeoutError,
  withDefaults,
} from 'ngx-request-aborter';
import { EMPTY, from, map, Subject } from 'rxjs';
import { useCountedClock } from '../../../testing/counted-clock';
import { page } from '../../../testing/pages';
import { policyApp } from '../../../testing/policy-app';
import { nextTask, reasonOf } from '../../../testing/promises';
import { startApp, stopApps } from '../../../testing/start-app';
import { render } from '../../../testing/start-resource';
import { consoleErrorsOf } from '../../../testing/watch-console';
import { startAppOnWire, wire } from '../../../testing/wire';

/** Work that ends when the test says so, and ignores its signal. */
function manualWork() {
  const runs: any[] = [];
  const run = (input, { signal }) =>
    new Promise((resolve, reject) => runs.push({ input, signal, resolve, reject }));
  return { runs, run };
}

function start(config = {}, options?) {
  const app = policyApp(options);
  const { runs, run } = manualWork();
  const task = TestBed.runInInjectionContext(() =>
    createTask<any, any>({ name: 'search', safe: true, run, ...config }),
  );
  const events: any[] = [];
  app.service.events.subscribe((event) => events.push(event));
  return { ...app, task, runs, events };
}

describe('A task', () => {
  const clock = useCountedClock();

  it('is a call: it has a handle, counts as pending, has events and holds the app back', async () => {
    const { task, runs, service, events } = start();
    const handle = task.execute('disk');
    let isStable = false;
    void TestBed.inject(ApplicationRef)
      .whenStable()
      .then(() => (isStable = true));
    await clock.pass(100);
    expect([task.pending(), service.pending(), task.outstanding(), isStable]).toEqual([
      1,
      1,
      [handle],
      false,
    ]);
    runs[0].resolve(['hit']);
    expect([await handle, runs[0].input, runs[0].signal.aborted]).toEqual([['hit'], 'disk', false]);
    await clock.pass(100);
    expect([service.pending(), isStable]).toEqual([0, true]);
    expect(events.map(({ type, method, url }) => `${type} ${method} ${url}`)).toEqual([
      'start TASK search',
      'done TASK search',
    ]);
  });

  const aborts = {
    'its handle': ({ handle }) => handle.abort('stop'),
    'execute.abort()': ({ task }) => task.execute.abort('stop'),
    'abortAll()': ({ task }) => task.abortAll('stop'),
    'abortReads()': ({ service }) => service.abortReads('stop'),
    'its scope': ({ scope }) => scope.abort('stop'),
    'its signal': ({ controller }) => controller.abort('stop'),
  };
  for (const [name, abort] of Object.entries(aborts)) {
    it(`is aborted by ${name} at once, whether or not the work listens`, async () => {
      const [scope, controller] = [createMagicAborter(), new AbortController()];
      const app = start({ scope });
      const handle = app.task.with({ signal: controller.signal }).execute('disk');
      abort({ ...app, handle, scope, controller });
      expect([app.runs[0].signal.reason, app.service.pending()]).toEqual(['stop', 0]);
      expect(await reasonOf(handle)).toBe('stop');
    });
  }

  it('goes on at abortReads() if it is not safe', () => {
    const { task, runs, service } = start({ safe: false });
    task.execute('save');
    service.abortReads();
    expect([runs[0].signal.aborted, task.pending()]).toEqual([false, 1]);
  });

  it("fires its signal at a timeout, which may be the app's default", async () => {
    const { task, runs } = start({}, { features: [withDefaults({ timeout: 100, retry: 2 })] });
    const failure = reasonOf(task.execute('disk'));
    await clock.pass(100);
    expect(await failure).toBeInstanceOf(TimeoutError);
    expect([(await failure).message, runs[0].signal.reason, runs.length]).toEqual([
      'TASK search timed out after 100 ms',
      await failure,
      1,
    ]);
  });

  it('fails as its work does, with no signal', async () => {
    const { task, runs, events } = start();
    const error = new Error('Broken');
    const failure = reasonOf(task.execute('disk'));
    runs[0].reject(error);
    expect([await failure, runs[0].signal.aborted, events.at(-1).error]).toEqual([
      error,
      false,
      error,
    ]);
  });

  const mistakes = {
    throws: [() => JSON.parse('{'), /JSON|token/],
    'returns no promise': [
      () => undefined,
      /"search": "run" must return a promise or an observable, but gave undefined/,
    ],
    'returns an empty observable': [() => EMPTY, /"search": its observable ended with no value/],
  } as const;
  for (const [name, [run, message]] of Object.entries(mistakes)) {
    it(`rejects, and does not throw, if run ${name}`, async () => {
      const { task } = start({ run });
      expect((await reasonOf(task.execute('disk'))).message).toMatch(message);
    });
  }

  it('takes the first value of an observable, and unsubscribes at that or at an abort', async () => {
    const source = new Subject();
    const { task } = start({ run: () => source });
    const handle = task.execute(1);
    source.next('first');
    expect([await handle, source.observed]).toEqual(['first', false]);
    const second = task.execute(2);
    expect(source.observed).toBe(true);
    second.abort();
    expect(source.observed).toBe(false);
  });

  it("aborts a handle that run returns, unless that is the app's", () => {
    const { task, items, sent } = start({ run: (scope) => items({ scope }).get().then(String) });
    task.execute(undefined);
    task.execute('app');
    task.abortAll();
    expect(sent().map(({ cancelled }) => cancelled)).toEqual([true, false]);
  });

  it('counts as aborted if the call that it waits for is', async () => {
    const { task, items, events } = start({ run: (api) => api.get() });
    const api = items();
    const handle = task.execute(api);
    api.abortAll('enough');
    expect([await reasonOf(handle), events.at(-1).type]).toEqual(['enough', 'abort']);
  });

  it('counts as aborted if the read behind its observable is', async () => {
    const { task, items } = start({ run: (api) => from(api.get()) });
    const api = items();
    const handle = task.execute(api);
    api.abortAll();
    expect(await reasonOf(handle)).toBeInstanceOf(AbortError);
  });

  it("aborts its own of several calls, beside one that is the app's", () => {
    const { task, items, sent } = start({
      run: () => AbortablePromise.all([items({ scope: 'app' }).get(), items().get()]),
    });
    task.execute(1).abort();
    expect(sent().map(({ cancelled }) => cancelled)).toEqual([false, true]);
  });

  it('does not run if its signal has fired', async () => {
    const { task, runs } = start({ signal: AbortSignal.abort('gone') });
    expect([await reasonOf(task.execute(1)), runs]).toEqual(['gone', []]);
  });

  it("with 'latest' lets no older answer overwrite a newer one, within a lane", async () => {
    const { task, runs } = start({ overlap: 'latest' });
    const [old, other, latest] = [
      task.execute('a'),
      task.with({ lane: 'b' }).execute('b'),
      task.execute('c'),
    ];
    runs.forEach(({ resolve, input }) => resolve(input));
    expect([(await reasonOf(old)).kind, await other, await latest]).toEqual([
      'superseded',
      'b',
      'c',
    ]);
  });

  it('is the load of a requestResource', async () => {
    const { task, runs } = start();
    const text = signal('a');
    const injector = TestBed.inject(Injector);
    const hits = requestResource({
      params: text,
      loader: ({ params }) => task.execute(params),
      injector,
    });
    await render();
    text.set('b');
    await render();
    runs[1].resolve('hits of b');
    await render();
    expect([runs[0].signal.aborted, hits.value()]).toEqual([true, 'hits of b']);
  });

  const refusals = [
    [
      { safe: undefined },
      '"safe" must be true if the work only reads, or false if it writes, but got undefined',
    ],
    [{ run: undefined }, '"run" must be a function'],
    [{ name: 7 }, '"name" must be a string'],
    [{ timeout: -1 }, '"timeout" must be 0 or more'],
    [{ retry: 2 }, 'unknown option "retry"'],
    [{ cache: true }, 'unknown option "cache"'],
    [{ concurrency: 3 }, '"concurrency" needs overlap: "queue"'],
    [{ scope: 'component' }, 'scope "component" needs'],
  ] as const;
  for (const [config, message] of refusals) {
    it(`is refused at creation: ${message}`, () => {
      expect(() => start(config)).toThrowError(TypeError, new RegExp(message));
    });
  }

  it('needs an injection context', () => {
    expect(() => createTask({ safe: true, run: async () => 1 })).toThrowError(/injection context/);
  });
});

describe('A task in an app', () => {
  afterEach(stopApps);

  it('is quiet about what its work does after an abort', async () => {
    const { task, runs } = start();
    const errors = await consoleErrorsOf(async () => {
      task.execute('disk').abort();
      runs[0].reject(new Error('Too late'));
    });
    expect(errors).toEqual([]);
  });

  it('ends with its component if it is safe, and then runs no more', async () => {
    const { runs, run } = manualWork();
    @Component({ selector: 'test-search', template: '' })
    class Search {
      readonly read = createTask({ safe: true, run });
      readonly write = createTask({ safe: false, run });
    }
    policyApp();
    const fixture = TestBed.createComponent(Search);
    const { read, write } = fixture.componentInstance;
    read.execute('read');
    write.execute('write');
    fixture.destroy();
    expect(await reasonOf(read.execute('late'))).toBeInstanceOf(AbortError);
    expect(runs.map(({ input, signal }) => [input, signal.reason?.kind])).toEqual([
      ['read', 'destroyed'],
      ['write', undefined],
    ]);
  });

  it('ends with its page', async () => {
    const { runs, run } = manualWork();
    const create = () => createTask({ safe: true, run }).execute('on a');
    const app = await startApp({ routes: [page('a', { create }), page('b')] });
    await app.go('/a');
    await app.go('/b');
    expect(runs[0].signal.reason.kind).toBe('navigation');
  });

  for (const backend of ['XHR', 'fetch'] as const) {
    it(`closes the connection of a fetch and of a service's observable, on ${backend}`, async () => {
      const create = () => {
        const http = inject(HttpClient);
        createTask({
          safe: true,
          run: (url: string, { signal }) => fetch(url, { signal }),
        }).execute(wire.url('sdk'));
        createTask({
          safe: true,
          run: () => http.get(wire.url('service')).pipe(map(String)),
        }).execute();
      };
      const app = await startAppOnWire(backend, { routes: [page('a', { create }), page('b')] });
      await app.go('/a');
      await Promise.all(['sdk', 'service'].map(wire.arrived));
      await app.go('/b');
      await Promise.all(['sdk', 'service'].map(wire.closed));
      await nextTask();
      expect(app.errors).toEqual([]);
    });
  }
});
