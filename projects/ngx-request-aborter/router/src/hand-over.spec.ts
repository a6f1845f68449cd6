import { afterNextRender, inject } from '@angular/core';
import type { Route } from '@angular/router';
import { requestResource } from 'ngx-request-aborter';
import { Caller, page } from '../../testing/pages';
import { reasonOf } from '../../testing/promises';
import { startApp, stopApps } from '../../testing/start-app';
import { startAppOnWire, wire } from '../../testing/wire';

const SHARED = { share: true };

describe('Hand-over', () => {
  // With the clock stopped, only a render can end a hold, however slow the machine is.
  beforeEach(() => void jasmine.clock().install());
  afterEach(() => {
    stopApps();
    jasmine.clock().uninstall();
  });

  for (const backend of ['XHR', 'fetch'] as const) {
    describe(`on the wire, over ${backend}`, () => {
      let joined: PromiseLike<unknown>;
      const ask = (caller: Caller) => (joined = caller.read('common', SHARED));

      async function loadOldPage(next: Route) {
        const app = await startAppOnWire(backend, { routes: [page('a'), next] });
        await app.go('/a');
        const old = app.page('a').read('common', SHARED);
        app.page('a').read('shared', SHARED);
        app.page('a').read('plain');
        await Promise.all(['common', 'shared', 'plain'].map(wire.arrived));
        return { app, old };
      }

      const askers: Record<string, Route> = {
        'its constructor': page('b', { create: ask }),
        ngOnInit: page('b', { init: ask }),
        'a nested page': page('b', { children: [page('', { init: ask })] }),
        'a resolver that does not wait': page('b', {
          resolve: { early: () => void ask(inject(Caller)) },
        }),
        'a requestResource': page('b', {
          create: (b) => requestResource({ loader: () => ask(b) }),
        }),
        'a requestResource of a nested page': page('b', {
          children: [page('', { create: (b) => requestResource({ loader: () => ask(b) }) })],
        }),
      };

      for (const [place, route] of Object.entries(askers)) {
        it(`keeps the one request that the new page asks for from ${place}`, async () => {
          const { app, old } = await loadOldPage(route);
          await app.go('/b');
          expect((await reasonOf(old)).kind).toBe('navigation');
          await Promise.all(['shared', 'plain'].map(wire.closed));
          await wire.answer('common', { id: 1 });

          expect(await joined).toEqual({ id: 1 });
          expect(await wire.log()).toEqual(['common answered', 'plain closed', 'shared closed']);
        });
      }

      it('lets a resolver wait for the request of the old page', async () => {
        const resolve = { common: () => ask(inject(Caller)) };
        const { app } = await loadOldPage(page('b', { resolve }));
        await app.setOff('/b');
        await wire.answer('common', { id: 1 });
        await Promise.all(['shared', 'plain'].map(wire.closed));

        expect(app.page('b').route!.snapshot.data['common']).toEqual({ id: 1 });
        expect(await wire.log()).toEqual(['common answered', 'plain closed', 'shared closed']);
      });

      it('closes all that nobody has asked for by the first render', async () => {
        const { app } = await loadOldPage(page('b'));
        await app.go('/b');
        await Promise.all(['common', 'shared', 'plain'].map(wire.closed));
        ask(app.page('b'));
        await wire.answer('common', { id: 2 });

        expect(await joined).toEqual({ id: 2 });
        expect(await wire.log()).toContain('common closed');
      });
    });
  }

  describe('before the new page has rendered', () => {
    /** Calls `check` while the new page is being constructed. */
    async function whileHeld(check: (app, cancelled: () => boolean[]) => void) {
      const cancelled = () =>
        ['shared', 'plain'].map((name) => app.requestsFor(name)[0].cancelled as boolean);
      // Books the next render on the real clock, so that a tick of the fake one does not bring it.
      const destroy = () => {
        jasmine.clock().uninstall();
        afterNextRender(() => undefined, { injector: app.ref.injector });
        jasmine.clock().install();
      };
      const app = await startApp({
        routes: [page('a', { destroy }), page('b', { create: () => check(app, cancelled) })],
      });
      await app.go('/a');
      app.page('a').read('shared', SHARED);
      app.page('a').read('plain');
      await app.go('/b');
      return app;
    }

    it('holds only shared reads, and for 100 ms at most', () =>
      whileHeld((app, cancelled) => {
        expect(app.service.pending()).toBe(0);
        jasmine.clock().tick(99);
        expect(cancelled()).toEqual([false, true]);
        jasmine.clock().tick(1);
        expect(cancelled()).toEqual([true, true]);
      }));

    it('cancels at once when the page that joined aborts by hand', () =>
      whileHeld((app, cancelled) => {
        app.page('b').read('shared', SHARED).abort();
        expect(cancelled()).toEqual([true, true]);
      }));

    it('gives the new page an answer that came during the hold', async () => {
      let read;
      const app = await whileHeld((app) => {
        app.answer('shared', { id: 1 });
        read = app.page('b').read('shared', SHARED);
      });
      expect(app.requestsFor('shared').length).toBe(1);
      expect(await read).toEqual({ id: 1 });
    });
  });

  it('keeps a read across a change of params', async () => {
    const create = (d) => d.route.params.subscribe(() => d.read('common', SHARED));
    const app = await startApp({ routes: [page('d/:id', { create })] });
    for (const url of ['/d/1', '/d/2', '/d/3']) await app.go(url);

    expect(app.requestsFor('common').map((request) => request.cancelled)).toEqual([false]);
  });
});
