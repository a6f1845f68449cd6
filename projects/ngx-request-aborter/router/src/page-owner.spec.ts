import {
  HttpClient,
  provideHttpClient,
  withInterceptors,
  withRequestsMadeViaParent,
} from '@angular/common/http';
import { inject, provideAppInitializer } from '@angular/core';
import { createMagicAborter } from 'ngx-request-aborter';
import { withRouteAbort } from 'ngx-request-aborter/router';
import { keepPages } from '../../testing/keep-pages';
import { Blank, Caller, page } from '../../testing/pages';
import { startApp, stopApps } from '../../testing/start-app';

describe('The owner of a call', () => {
  afterEach(stopApps);
  const routes = [page('d/:id', { children: [page('x'), page('y')] }), page('b')];

  describe('is first its scope option:', () => {
    it('an aborter, which neither the route nor the component touches', async () => {
      const app = await startApp({ routes });
      await app.go('/d/1');
      const scope = createMagicAborter();
      app.page('d/:id').read('read', { scope });
      await app.go('/b');
      expect(app.calls()).toEqual({ read: 'open' });

      scope.abort();
      expect(app.calls()).toEqual({ read: 'manual' });
    });

    it("'app', which outlives the component", async () => {
      const app = await startApp({ routes });
      await app.go('/d/1');
      app.page('d/:id').read('before', { scope: 'app' });
      await app.go('/b');
      app.page('d/:id').read('after', { scope: 'app' });

      expect(app.calls()).toEqual({ before: 'open', after: 'open' });
    });

    it("'page', the innermost route, whichever component calls", async () => {
      const app = await startApp({ routes });
      await app.go('/d/1/x');
      app.shell.read('shell', { scope: 'page' });
      app.page('d/:id').read('layout', { scope: 'page' });
      (await app.show(app.page('x'))).read('widget', { scope: 'page' });
      await app.show(app.page('x'), null);
      expect(app.calls()).toEqual({ shell: 'open', layout: 'open', widget: 'open' });

      await app.go('/d/1/y');
      expect(Object.values(app.calls())).toEqual(['navigation', 'navigation', 'navigation']);
    });

    it("'component', until it is destroyed, whatever the URL does", async () => {
      const app = await startApp({ routes, providers: [keepPages('x')] });
      await app.go('/d/1/x');
      app.page('d/:id').read('d', { scope: 'component' });
      app.page('x').read('detached', { scope: 'component' });
      await app.go('/d/2/y');
      expect(app.calls()).toEqual({ d: 'open', detached: 'open' });

      await app.go('/b');
      expect(app.calls()).toEqual({ d: 'destroyed', detached: 'open' });
    });

    it("'component' is refused where there is no component", async () => {
      const app = await startApp({ routes });
      expect(() => app.root.read('read', { scope: 'component' })).toThrowError(/injectAbortScope/);
    });

    it("'navigation', which is the page while no navigation runs", async () => {
      const app = await startApp({ routes });
      await app.go('/b');
      app.root.read('read', { scope: 'navigation' });
      await app.go('/b?q=1');
      expect(app.calls()).toEqual({ read: 'open' });

      await app.go('/d/1');
      expect(app.calls()).toEqual({ read: 'navigation' });
    });

    it('the scope that a layout lends to a service', async () => {
      const app = await startApp({ routes });
      await app.go('/d/1/x');
      app.root.read('read', { scope: app.page('d/:id').scope });
      await app.go('/d/1/y');
      expect(app.calls()).toEqual({ read: 'open' });

      await app.go('/d/2/y');
      expect(app.calls()).toEqual({ read: 'navigation' });
    });
  });

  describe('is then the component that created the resource:', () => {
    it('the shell, and what it shows outside the outlets, is never left', async () => {
      const app = await startApp({ routes, features: [withRouteAbort({ queryParams: true })] });
      await app.go('/b');
      app.shell.read('shell');
      (await app.show(app.shell)).read('widget');
      await app.go('/d/1?q=1');

      expect(app.calls()).toEqual({ shell: 'open', widget: 'open' });
    });

    it('a page that is being left can still write, but not read', async () => {
      const destroy = (a) => [a.read('read'), a.write('write')];
      const app = await startApp({ routes: [page('a', { destroy }), page('b')] });
      await app.go('/a');
      await app.go('/b');

      expect(app.calls()).toEqual({ read: 'destroyed, not sent', write: 'open' });
    });

    it('abortOnLeave decides what its leaving aborts, and safe is its default', async () => {
      const app = await startApp({ routes });
      await app.go('/b');
      app.page('b').read('kept', { abortOnLeave: false });
      app.page('b').write('dropped', { abortOnLeave: true });
      app.page('b').write('search', { safe: true });
      await app.go('/d/1');

      expect(app.calls()).toEqual({ kept: 'open', dropped: 'navigation', search: 'navigation' });
    });

    it("its requests go through its lazy route's own HttpClient", async () => {
      const tag = (request, next) => next(request.clone({ setHeaders: { 'X-Area': 'admin' } }));
      const providers = [provideHttpClient(withInterceptors([tag]), withRequestsMadeViaParent())];
      const app = await startApp({
        routes: [{ path: 'admin', loadChildren: async () => [page('', { providers })] }],
      });
      await app.go('/admin');
      app.page('').read('page');
      app.root.read('service');

      expect(app.page('').injector.get(HttpClient)).not.toBe(app.ref.injector.get(HttpClient));
      expect(app.requestsFor('page')[0].request.headers.get('X-Area')).toBe('admin');
      expect(app.requestsFor('service')[0].request.headers.has('X-Area')).toBeFalse();
    });
  });

  describe('is else the page:', () => {
    it('the innermost primary route at the time of the call', async () => {
      const app = await startApp({ routes });
      await app.go('/d/1');
      app.root.read('at-d');
      await app.go('/d/1/x');
      app.root.read('at-x');
      await app.go('/d/1/y');

      expect(app.calls()).toEqual({ 'at-d': 'open', 'at-x': 'navigation' });
    });

    it('never a route inside a named outlet', async () => {
      const side = page('help', { outlet: 'side', children: [page('topic')] });
      const app = await startApp({ routes: [page('b'), side] });
      await app.go('/(side:help/topic)');
      app.root.read('no-page');
      await app.go('/b(side:help/topic)');
      app.root.read('at-b');
      await app.go('/b');

      expect(app.calls()).toEqual({ 'no-page': 'open', 'at-b': 'open' });
    });

    it('also one whose component never uses the library', async () => {
      const app = await startApp({
        routes: ['a', 'b'].map((path) => ({ path, component: Blank })),
      });
      await app.go('/a');
      app.root.read('read');
      await app.go('/b');

      expect(app.calls()).toEqual({ read: 'navigation' });
    });

    it('for a service in Route.providers too, which works again on return', async () => {
      const app = await startApp({ routes: [page('a', { providers: [Caller] }), page('b')] });
      await app.go('/a');
      const service = app.page('a').injector.get(Caller);
      expect(service).not.toBe(app.root);
      service.read('first');
      await app.go('/b');
      await app.go('/a');
      expect(app.page('a').injector.get(Caller)).toBe(service);
      service.read('second');
      await app.answer('second');

      expect(app.calls()).toEqual({ first: 'navigation', second: 'done' });
    });

    it('for a root service that a component was the first to inject too', async () => {
      const app = await startApp({ routes, providers: [{ provide: 'late', useClass: Caller }] });
      await app.go('/d/1');
      const service = app.page('d/:id').injector.get<Caller>('late' as any);
      await app.go('/b');
      service.read('read');

      expect(app.calls()).toEqual({ read: 'open' });
    });

    it('or the app, before the first navigation starts', async () => {
      const app = await startApp({
        routes: [{ path: '', pathMatch: 'full', redirectTo: 'login' }, page('login'), page('b')],
        routerFeatures: [],
        providers: [provideAppInitializer(() => void inject(Caller).read('config'))],
      });
      await app.rendered();
      expect(app.url()).toBe('/login');
      await app.go('/b');
      await app.answer('config');

      expect(app.calls()).toEqual({ config: 'done' });
    });

    it('or the app, without withRouteAbort(), while components still own theirs', async () => {
      const app = await startApp({ routes, features: [] });
      await app.go('/d/1');
      app.root.read('service');
      app.root.read('page', { scope: 'page' });
      app.page('d/:id').read('d');
      await app.go('/d/2');
      expect(app.calls().d).toBe('open');

      await app.go('/b');
      expect(app.calls()).toEqual({ service: 'open', page: 'open', d: 'destroyed' });
    });

    it("or the app, with fallback: 'app', unless the call opts in", async () => {
      const app = await startApp({ routes, features: [withRouteAbort({ fallback: 'app' })] });
      await app.go('/d/1');
      app.root.read('service');
      app.root.read('page', { scope: 'page' });
      app.page('d/:id').read('d');
      await app.go('/d/2');

      expect(app.calls()).toEqual({ service: 'open', page: 'navigation', d: 'navigation' });
    });

    for (const features of [[], [withRouteAbort()]]) {
      it(`or the app, with no router and ${features.length} features`, async () => {
        const app = await startApp({ features });
        for (const scope of ['page', 'navigation', undefined] as const) {
          app.root.read(`${scope}`, { scope });
        }
        (await app.show(app.shell)).read('widget');
        await app.show(app.shell, null);

        expect(app.calls()).toEqual({
          page: 'open',
          navigation: 'open',
          undefined: 'open',
          widget: 'destroyed',
        });
      });
    }
  });
});
