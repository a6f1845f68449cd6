import { takeUntilDestroyed, toObservable, toSignal } from '@angular/core/rxjs-interop';
import { defer, map, shareReplay, switchMap } from 'rxjs';
import { page } from '../../../testing/pages';
import { startApp, stopApps } from '../../../testing/start-app';

describe('The warning for a silent hang', () => {
  let warn: jasmine.Spy;
  beforeEach(() => (warn = spyOn(console, 'warn')));
  afterEach(stopApps);

  async function leave(create: (app, page) => unknown) {
    const app = await startApp({
      routes: [page('a/:id', { create: (a) => create(app, a) }), page('b')],
    });
    for (const url of ['/a/1', '/a/2', '/b', '/a/3', '/b']) {
      await app.go(url);
      await app.rendered();
    }
  }

  it('is given once for an action whose memo a navigation leaves empty', async () => {
    let id = 0;
    await leave(({ root }) =>
      defer(() => root.read(`me${++id}`))
        .pipe(shareReplay(1))
        .subscribe(),
    );
    expect(warn).toHaveBeenCalledOnceWith(
      jasmine.stringMatching(/GET \/me1.*scope: 'app'.*with\(\{ scope: injectAbortScope\(\) \}\)/),
    );
  });

  const harmless = {
    'a promise': ({ root }) => root.read('read'),
    'a read with a scope': ({ root }) => defer(() => root.read('x', { scope: 'page' })).subscribe(),
    "a component's read": (_, a) => defer(() => a.read('read')).subscribe(),
    'a subscriber that goes with its page, and asks anew for new params': ({ root }, a) =>
      toObservable(toSignal(a.route.params))
        .pipe(
          switchMap(() => defer(() => root.read('read')).pipe(map(String))),
          takeUntilDestroyed(),
        )
        .subscribe(),
  };
  for (const [name, create] of Object.entries(harmless)) {
    it(`is not given for ${name}`, async () => {
      await leave(create);
      expect(warn).not.toHaveBeenCalled();
    });
  }
});
