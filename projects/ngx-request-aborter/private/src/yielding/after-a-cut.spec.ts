import { HttpClient, type HttpInterceptorFn, httpResource } from '@angular/common/http';
import { inject, signal } from '@angular/core';
import {
  catchError,
  concatMap,
  exhaustMap,
  filter,
  firstValueFrom,
  map,
  of,
  scan,
  shareReplay,
  Subject,
  switchMap,
  throwError,
} from 'rxjs';
import { record, startPlainApp } from '../../../testing/fake-network';
import { page } from '../../../testing/pages';
import { stopApps } from '../../../testing/start-app';

/** An app with one connection, so that any request of the next page needs the old one's. */
async function start({ url = '/a', routes = [] as any[], interceptors = [] as any[] } = {}) {
  const app = await startPlainApp(
    { routes: [page('a'), page('b'), ...routes], interceptors },
    { connections: 1, resend: true },
  );
  await app.go(url);

  /** Goes to a page whose request cuts the read `name`, and answers that request. */
  async function leaveAndCut(name: string, to = '/b') {
    expect(app.network.open).toEqual([name]);
    await app.go(to);
    await app.ask('next');
    expect(app.network.open).withContext('the read was cut').toEqual(['next']);
    await app.network.answer('next');
    expect(app.errors).toEqual([]);
  }
  return { ...app, leaveAndCut };
}

describe('In an app that was not written for yielding, after a read was cut,', () => {
  afterEach(stopApps);

  it('a shareReplay memo serves early and late subscribers', async () => {
    const app = await start();
    const memo = app.http.get('/config').pipe(shareReplay(1));
    const early = record(memo);
    await app.leaveAndCut('config');
    const waiting = record(memo);
    await app.network.answer('config');

    for (const { seen } of [early, waiting, record(memo)]) {
      expect(seen).toEqual(['config', 'complete']);
    }
    expect(app.network.sent).toEqual(['config', 'next', 'config']);
  });

  // In RxJS alone, as no one release of NgRx takes all the Angulars that these specs run on.
  it("an NgRx-style effect clears its store's loading flag, and takes the next action", async () => {
    const app = await start();
    const actions = new Subject<{ type: string; users?: unknown }>();
    const reduce = (_: object, { type, users }: { type: string; users?: unknown }) =>
      type === 'load' ? { loading: true } : { loading: false, [type]: users };
    const states = record(actions.pipe(scan(reduce, {})));
    actions
      .pipe(
        filter(({ type }) => type === 'load'),
        exhaustMap(() =>
          app.http.get('/users').pipe(
            map((users) => ({ type: 'loaded', users })),
            catchError(() => of({ type: 'failed' })),
          ),
        ),
      )
      .subscribe(actions);

    actions.next({ type: 'load' });
    await app.leaveAndCut('users');
    expect(states.seen).toEqual([{ loading: true }]);
    await app.network.answer('users');
    expect(states.seen).toEqual([{ loading: true }, { loading: false, loaded: 'users' }]);
    actions.next({ type: 'load' });
    expect(app.network.open).toEqual(['users']);
  });

  it('a root poller gets that answer, and polls on', async () => {
    const app = await start();
    const ticks = new Subject<void>();
    const { seen } = record(ticks.pipe(exhaustMap(() => app.http.get('/status'))));
    ticks.next();
    await app.leaveAndCut('status');
    await app.network.answer('status', 1);
    ticks.next();
    await app.network.answer('status', 2);
    expect(seen).toEqual([1, 2]);
  });

  it('firstValueFrom resolves', async () => {
    const app = await start();
    const user = firstValueFrom(app.http.get('/user'));
    await app.leaveAndCut('user');
    await app.network.answer('user');
    expect(await user).toBe('user');
  });

  it('a layout gets its own load, although the child that it opened with was left', async () => {
    let menu!: ReturnType<typeof record>;
    const layout = page('shop', {
      create: () => (menu = record(inject(HttpClient).get('/menu'))),
      children: [page('x'), page('y')],
    });
    const app = await start({ url: '/shop/x', routes: [layout] });
    await app.leaveAndCut('menu', '/shop/y');
    await app.network.answer('menu');
    expect(menu.seen).toEqual(['menu', 'complete']);
  });

  it('the write behind a CSRF read is sent, once, with the token', async () => {
    const app = await start();
    const save = (token: any) => app.http.post('/save', {}, { headers: { 'X-Csrf': token } });
    const { seen } = record(app.http.get('/csrf').pipe(concatMap(save)));
    await app.leaveAndCut('csrf');
    await app.network.answer('csrf', 'secret');
    expect(app.network.find('save').request.headers.get('X-Csrf')).toBe('secret');
    await app.go('/a');
    app.get('later');
    await app.network.answer('save');

    expect(seen).toEqual(['save', 'complete']);
    expect(app.network.sent).toEqual(['csrf', 'next', 'csrf', 'save', 'later']);
  });

  for (const [method, sent] of [
    ['POST', ['data', 'next', 'data', 'token', 'data']],
    ['GET', ['data', 'next', 'data', 'token', 'next', 'token', 'data']],
  ] as const) {
    it(`a token refresh by ${method} repeats the read with the new token`, async () => {
      const refresh: HttpInterceptorFn = (request, next) => {
        const renew = inject(HttpClient).request<string>(method, '/token');
        const repeat = (token: string) => next(request.clone({ setHeaders: { Token: token } }));
        return next(request).pipe(
          catchError((error) =>
            error.status === 401 ? renew.pipe(switchMap(repeat)) : throwError(() => error),
          ),
        );
      };
      const app = await start({ interceptors: [refresh] });
      const { seen } = app.get('data');
      await app.leaveAndCut('data');
      await app.network.answer('data', {}, 401);
      if (method === 'GET') await app.leaveAndCut('token', '/a');
      await app.network.answer('token', 'fresh');
      expect(app.network.find('data').request.headers.get('Token')).toBe('fresh');
      await app.network.answer('data');

      expect([seen, app.network.sent]).toEqual([['data', 'complete'], [...sent]]);
    });
  }

  it("a root service's httpResource stays loading, resolves, and follows its signal", async () => {
    const app = await start();
    const name = signal('first');
    const resource = httpResource(() => `/${name()}`, { injector: app.ref.injector });
    await app.rendered();
    await app.leaveAndCut('first');
    expect(resource.status()).toBe('loading');
    await app.network.answer('first');
    expect([resource.status(), resource.value()]).toEqual(['resolved', 'first']);
    name.set('second');
    await app.rendered();
    expect(app.network.open).toEqual(['second']);
  });
});
