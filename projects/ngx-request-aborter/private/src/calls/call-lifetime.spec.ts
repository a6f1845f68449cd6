import { HttpResponse, provideHttpClient, withFetch } from '@angular/common/http';
import { computed, createEnvironmentInjector, effect, runInInjectionContext } from '@angular/core';
import { EMPTY, from, NEVER } from 'rxjs';
import { survivors } from '../../../testing/collect-garbage';
import { Caller, page } from '../../../testing/pages';
import { nextTask, reasonOf } from '../../../testing/promises';
import { startApp, stopApps } from '../../../testing/start-app';
import { startAppOnWire, wire } from '../../../testing/wire';

describe('A call', () => {
  afterEach(stopApps);

  it('made after an await, when its component is gone, sends nothing and throws nothing', async () => {
    const app = await startApp();
    const widget = await app.show(app.shell);
    await app.show(app.shell, null);
    await new Promise((resolve) => setTimeout(resolve));

    expect((await reasonOf(widget.read('late'))).kind).toBe('destroyed');
    expect(app.requestsFor('late')).toEqual([]);
    expect(app.errors).toEqual([]);
  });

  it('on a resource created for a component that is gone is born aborted', async () => {
    const app = await startApp({ routes: [page('a'), page('b')] });
    await app.go('/a');
    await app.go('/b');
    runInInjectionContext(app.page('a').injector, () => new Caller()).read('late');

    expect(app.calls()).toEqual({ late: 'destroyed, not sent' });
  });

  it('that an interceptor ends with EMPTY rejects with a clear error, and is not cached', async () => {
    const swallow = jasmine.createSpy('swallow').and.returnValue(EMPTY);
    const app = await startApp({ interceptors: [swallow] });
    for (const count of [1, 2]) {
      const error = await reasonOf(app.root.read('read', { cache: true }));
      expect(String(error)).toMatch(/^Error: GET \/:name ended with no response. An interceptor/);
      expect(swallow).toHaveBeenCalledTimes(count);
    }
  });

  it('counts as pending until it succeeds, fails or is aborted, and runs finally once', async () => {
    const app = await startApp();
    const ended: string[] = [];
    const [, , aborted] = ['done', 'failed', 'aborted'].map((name) => {
      const read = app.root.read(name);
      read.finally(() => ended.push(name)).catch(() => undefined);
      return read;
    });
    const counts = [app.service.pending()];
    for (const end of [
      () => app.answer('done'),
      () => app.answer('failed', {}, 500),
      aborted.abort,
    ]) {
      await end();
      counts.push(app.service.pending());
    }
    app.service.abortAll();
    await nextTask();

    expect(counts).toEqual([3, 2, 1, 0]);
    expect(ended).toEqual(['done', 'failed', 'aborted']);
  });

  it("inside computed or effect does not make it depend on the library's signals", async () => {
    const app = await startApp({ routes: [page('a'), page('b')] });
    await app.go('/a');
    const handle = computed(() => app.root.read('computed'));
    const first = handle();
    const work = jasmine.createSpy('effect').and.callFake(() => {
      app.root.read('effect').abort();
      app.root.read('effect', { cache: true });
    });
    effect(work, { injector: app.ref.injector });
    await app.rendered();
    app.root.read('other');
    await app.answer('computed');
    await app.go('/b');

    expect(handle()).toBe(first);
    expect(work).toHaveBeenCalledTimes(1);
    expect(app.errors).toEqual([]);
  });

  it("is aborted with the injector that holds its route's own fetch backend", async () => {
    const app = await startAppOnWire('XHR');
    const route = createEnvironmentInjector(
      [provideHttpClient(withFetch()), Caller],
      app.ref.injector,
    );
    const caller = route.get(Caller);
    const write = caller.write('write');
    await wire.arrived('write');
    route.destroy();

    expect((await reasonOf(write)).kind).toBe('destroyed');
    expect((await reasonOf(caller.read('late'))).kind).toBe('destroyed');
    await wire.closed('write');
  });

  it('leaves no listener and no handle behind, 10,000 times under one signal and scope', async () => {
    const reply = from(Promise.resolve(new HttpResponse({ body: {} })));
    const app = await startApp({ interceptors: [() => reply] });
    const { signal } = new AbortController();
    const listeners = new Set();
    let added = 0;
    signal.addEventListener = (_, listener) => void (added++, listeners.add(listener));
    signal.removeEventListener = (_, listener) => void listeners.delete(listener);
    const api = app.root.api.with({ signal, scope: app.shell.scope });
    const handles = Array.from({ length: 10_000 }, (_, index) => {
      const handle = api.get({ name: 'read' });
      if (index % 2) handle.abort();
      return new WeakRef(handle);
    });
    await nextTask();

    expect([added, listeners.size, app.service.pending()]).toEqual([10_000, 0, 0]);
    expect(await survivors(handles)).toBe(0);
  });

  it('leaves nothing of its page behind, even if its handle is kept', async () => {
    const pages: WeakRef<object>[] = [];
    const handles: unknown[] = [];
    const create = (a) => {
      pages.push(new WeakRef(a.scope));
      handles.push(a.read('read'));
    };
    const app = await startApp({
      routes: [page('a', { create }), page('b')],
      interceptors: [() => NEVER],
    });
    for (let round = 0; round < 5; round++) for (const url of ['/a', '/b']) await app.go(url);

    // The test's own register holds the latest.
    expect(await survivors(pages.slice(0, -1))).toBe(0);
    expect(handles.length).toBe(5);
  });
});
