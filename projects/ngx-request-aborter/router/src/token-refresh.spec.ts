import { HttpErrorResponse, type HttpInterceptorFn } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import { RequestAborterService, typed } from 'ngx-request-aborter';
import { catchError, from, switchMap } from 'rxjs';
import { page } from '../../testing/pages';
import { reasonOf } from '../../testing/promises';
import { type App, startApp, stopApps } from '../../testing/start-app';

@Injectable({ providedIn: 'root' })
class Session {
  token = '';
  private refreshing?: Promise<void>;
  private readonly tokens = inject(RequestAborterService).createHttpRequester({
    url: '/auth/refresh',
    method: 'POST',
    scope: 'app',
    priority: 'high',
    schema: typed<{ token: string }>(),
  });

  /** One refresh for all who were refused with `usedToken`. No reader owns it. */
  async refresh(usedToken: string): Promise<void> {
    if (usedToken !== this.token) return;
    await (this.refreshing ??= this.tokens
      .execute()
      .then(({ token }) => void (this.token = token))
      .finally(() => (this.refreshing = undefined)));
  }
}

const withToken: HttpInterceptorFn = (request, next) => {
  if (request.url.endsWith('/auth/refresh')) return next(request);
  const session = inject(Session);
  const usedToken = session.token;
  const send = () =>
    next(request.clone({ setHeaders: { Authorization: `Bearer ${session.token}` } }));
  return send().pipe(
    catchError((error) => {
      if (!(error instanceof HttpErrorResponse && error.status === 401)) throw error;
      return from(session.refresh(usedToken)).pipe(switchMap(send));
    }),
  );
};

describe('The token refresh recipe', () => {
  let app: App;
  const tokensOf = (name: string) =>
    app.requestsFor(name).map(({ request }) => request.headers.get('Authorization'));

  beforeEach(async () => {
    app = await startApp({ routes: [page('a'), page('b')], interceptors: [withToken] });
    app.ref.injector.get(Session).token = 'old';
    await app.go('/a');
  });
  afterEach(stopApps);

  it('aborts the read when the user leaves, and lets the refresh end, once', async () => {
    const read = app.page('a').read('read');
    await app.answer('read', {}, 401);
    await app.go('/b');
    expect((await reasonOf(read)).kind).toBe('navigation');

    await app.answer('auth/refresh', { token: 'new' });
    app.page('b').read('next');
    expect(app.requestsFor('auth/refresh').length).toBe(1);
    expect(tokensOf('read')).toEqual(['Bearer old']);
    expect(tokensOf('next')).toEqual(['Bearer new']);
  });

  it('repeats all refused reads after one refresh, also one that is refused late', async () => {
    const names = ['first', 'second', 'late'];
    const reads = names.map((name) => app.page('a').read(name));
    await app.answer('first', {}, 401);
    await app.answer('second', {}, 401);
    await app.answer('auth/refresh', { token: 'new' });
    await app.answer('late', {}, 401);
    for (const name of names) await app.answer(name, { name });

    expect(await Promise.all(reads)).toEqual(names.map((name) => ({ name })));
    for (const name of names) expect(tokensOf(name)).toEqual(['Bearer old', 'Bearer new']);
    expect(app.requestsFor('auth/refresh').length).toBe(1);
  });

  it('fails the read when the refresh fails', async () => {
    const failure = reasonOf(app.page('a').read('read'));
    await app.answer('read', {}, 401);
    await app.answer('auth/refresh', {}, 403);

    expect((await failure).status).toBe(403);
  });
});
