import {
  HttpClient,
  provideHttpClient,
  withInterceptors,
  withRequestsMadeViaParent,
} from '@angular/common/http';
import { createEnvironmentInjector, inject } from '@angular/core';
import {
  PreloadAllModules,
  Router,
  RouterPreloader,
  withDisabledInitialNavigation,
  withPreloading,
} from '@angular/router';
import { requestContext, TimeoutError, withRequestLimit } from 'ngx-request-aborter';
import { withRouteAbort } from 'ngx-request-aborter/router';
import { from, switchMap } from 'rxjs';
import { numbered, record, startPlainApp } from '../../../testing/fake-network';
import { forever, page } from '../../../testing/pages';
import { nextTask } from '../../../testing/promises';
import { stopApps } from '../../../testing/start-app';

const OLD = numbered('old', 6);
let finishGuard: (allowed: boolean) => void;

async function start({ routes = [], ...rest }: any = {}, connections?: number) {
  const all = [
    page('a'),
    page('b'),
    page('stuck', { canActivate: [() => new Promise((resolve) => (finishGuard = resolve))] }),
    page('back', { canActivate: [() => inject(Router).parseUrl('/a')] }),
    page('help', { outlet: 'aside', canActivate: [forever] }),
    ...routes,
  ];
  const app = await startPlainApp({ routes: all, ...rest }, { connections, resend: true });
  await app.go('/a');
  const yielded = () => app.events.flatMap(({ type, url }) => (type === 'yield' ? url : []));
  return { ...app, yielded };
}

const limited = (size: number) => ({ features: [withRouteAbort(), withRequestLimit(size)] });

describe('Yielding', () => {
  afterEach(stopApps);

  it('makes room for a request that a listener makes on hearing of a cut', async () => {
    const app = await start();
    app.getAll(OLD);
    await app.go('/b');
    app.service.events.subscribe(
      ({ type, url }) => type === 'yield' && url === '/old6' && app.get('report'),
    );
    await app.ask('new');
    expect(app.network.open).toEqual([...OLD.slice(0, 4), 'new', 'report']);
  });

  it('sends nothing for a read that is dropped as it is about to go again', async () => {
    const app = await start({}, 1);
    const { subscription } = app.get('old');
    await app.go('/b');
    app.service.events.subscribe(({ type }) => type === 'send' && subscription.unsubscribe());
    await app.ask('new');
    await app.network.answer('new');
    expect([app.network.sent, app.service.pending()]).toEqual([['old', 'new'], 0]);
  });

  it('keeps no connection for the chunk of a replaced navigation that failed', async () => {
    let fail;
    const loadComponent = () => new Promise((_, reject) => (fail = reject));
    const app = await start({ routes: [{ path: 'lazy', loadComponent }] });
    await app.setOff('/lazy');
    await app.go('/b');
    fail(new Error('No chunk'));
    app.getAll(OLD);
    await app.go('/a');
    expect(app.yielded()).toEqual([]);
  });

  it('leaves no page for preloading, and lets the preloaded chunk of a navigation through', async () => {
    const app = await start({
      routes: [{ path: 'lazy', loadComponent: forever }],
      routerFeatures: [withDisabledInitialNavigation(), withPreloading(PreloadAllModules)],
    });
    app.getAll(OLD);
    app.ref.injector.get(RouterPreloader).preload().subscribe();
    expect(app.yielded()).toEqual([]);
    await app.setOff('/lazy');
    expect(app.yielded()).toEqual(['/old6']);
  });

  it('wants the reads again after a redirect back to their page', async () => {
    const app = await start();
    app.getAll(OLD);
    await app.setOff('/back');
    await app.ask('new');
    expect(app.yielded()).toEqual([]);
  });

  it('wants them again when a navigation that opens an outlet replaces one that left', async () => {
    const app = await start();
    app.getAll(OLD);
    await app.setOff('/stuck');
    await app.ask('new1');
    await app.setOff('/a(aside:help)');
    await app.ask('new2');
    expect(app.network.open).toEqual([...OLD.slice(0, 5), 'new1', 'old6', 'new2']);
  });

  it('never puts behind what was asked before the first navigation', async () => {
    const app = await startPlainApp({ routes: [page('a'), page('b')] }, { connections: 1 });
    app.get('config');
    await app.go('/a');
    await app.go('/b');
    await app.ask('new');
    expect(app.network.open).toEqual(['config', 'new']);
  });

  it('works behind an interceptor that waits, and does not repeat it', async () => {
    const waits = jasmine
      .createSpy()
      .and.callFake((request, next) => from(Promise.resolve(request)).pipe(switchMap(next)));
    const app = await start({ interceptors: [waits] }, 1);
    const { seen } = app.get('old');
    await nextTask();
    await app.go('/b');
    await app.ask('new');
    await nextTask();
    await app.network.answer('new');
    await app.network.answer('old');
    expect([seen, app.yielded(), waits.calls.count()]).toEqual([['old', 'complete'], ['/old'], 2]);
  });

  it("covers a route's client that goes by way of the root's", async () => {
    const app = await start({}, 1);
    const own = jasmine.createSpy().and.callFake((request, next) => next(request));
    const providers = [provideHttpClient(withInterceptors([own]), withRequestsMadeViaParent())];
    const injector = createEnvironmentInjector(providers, app.ref.injector);
    const { seen } = record(injector.get(HttpClient).get('/old'));
    await app.go('/b');
    await app.ask('new');
    injector.destroy();
    await app.network.answer('new');
    await app.network.answer('old');
    expect([seen, app.yielded(), own.calls.count()]).toEqual([['old', 'complete'], ['/old'], 1]);
  });

  it('uses up no retry', async () => {
    const app = await start({}, 1);
    const { seen } = app.get('old', { context: requestContext({ retry: { count: 1, delay: 0 } }) });
    await app.go('/b');
    await app.ask('new');
    await app.network.answer('new');
    jasmine.clock().withMock(() => {
      app.network.answer('old', {}, 503);
      jasmine.clock().tick(1);
    });
    await app.network.answer('old');
    expect([seen, app.yielded()]).toEqual([['old', 'complete'], ['/old']]);
  });

  it('does not send again a read whose timeout ran out while it was held', async () => {
    const app = await start({}, 1);
    jasmine.clock().install();
    try {
      const { seen } = app.get('old', { context: requestContext({ timeout: 1000 }) });
      await app.setOff('/b');
      await app.ask('new');
      jasmine.clock().tick(20_000);
      await app.network.answer('new');
      expect([seen, app.yielded()]).toEqual([[jasmine.any(TimeoutError)], ['/old']]);
      expect(app.network.sent).toEqual(['old', 'new']);
    } finally {
      jasmine.clock().uninstall();
    }
  });

  it('asks for no protocol of an origin that has nothing open', async () => {
    const app = await start();
    const look = spyOn(performance, 'getEntriesByType').and.returnValue([]);
    record(app.http.get('https://api.invalid/far'));
    await app.network.answer('far');
    await app.go('/b');
    expect(look).not.toHaveBeenCalled();
  });

  describe('with withRequestLimit', () => {
    it('gives a free slot to a wanted request before a read that is behind', async () => {
      const app = await start(limited(1));
      app.page('a').read('old');
      await app.setOff('/stuck');
      numbered('new', 3).forEach((name) => app.root.read(name));
      await nextTask();
      for (const name of numbered('new', 3)) await app.network.answer(name, {});
      expect(app.network.sent).toEqual(['old', 'new1', 'new2', 'new3', 'old']);
    });

    it('keeps to the limit when a wanted caller has joined a read that could have yielded', async () => {
      const app = await start(limited(2));
      for (const name of ['one', 'two']) app.page('a').read(name, { share: true });
      await app.setOff('/stuck');
      app.root.read('guard');
      await nextTask();
      for (const name of ['one', 'two']) app.shell.read(name, { share: true });
      await nextTask();
      expect(app.network.open).toEqual(['one', 'guard']);
      finishGuard(false);
      await app.network.answer('guard', {});
      expect(app.network.open).toEqual(['one', 'two']);
    });
  });
});
