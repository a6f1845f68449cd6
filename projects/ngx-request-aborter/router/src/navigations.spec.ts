import { inject } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { RedirectCommand, Router, type Routes, withNavigationErrorHandler } from '@angular/router';
import { withRouteAbort } from 'ngx-request-aborter/router';
import { EMPTY, from, Subject, switchMap } from 'rxjs';
import { Caller, forever, page } from '../../testing/pages';
import { nextTask, reasonOf } from '../../testing/promises';
import { type AppOptions, startApp, stopApps } from '../../testing/start-app';

/** A guard or a resolver that makes a call of each kind, and then gives `result()`. */
const askThen = (result: () => any) => () => {
  inject(Caller).read('page');
  inject(Caller).read('strict', { scope: 'navigation' });
  return result();
};
const urlTree = (url: string) => inject(Router).parseUrl(url);
const fail = () => {
  throw new Error('Broken');
};

async function startAtA(routes: Routes, options?: AppOptions) {
  const app = await startApp({ routes: [page('a'), page('b'), ...routes], ...options });
  await app.go('/a');
  return app;
}

describe('A call made while a navigation runs', () => {
  afterEach(stopApps);

  for (const hook of ['canMatch', 'canActivate', 'resolve']) {
    it(`from ${hook} belongs to the page that it lands on`, async () => {
      const app = await startAtA([page('to', { [hook]: [askThen(() => true)] })]);
      await app.go('/to');
      expect(app.calls()).toEqual({ page: 'open', strict: 'open' });

      await app.go('/b');
      expect(app.calls()).toEqual({ page: 'navigation', strict: 'navigation' });
    });
  }

  it('belongs to the new visit when the route is reused', async () => {
    const resolve = { item: (route) => void inject(Caller).read(`item${route.params.id}`) };
    const app = await startAtA([page('d/:id', { resolve })]);
    await app.go('/d/1');
    await app.go('/d/2');

    expect(app.calls()).toEqual({ item1: 'navigation', item2: 'open' });
  });

  it("by the old page's own resource is still the old page's", async () => {
    const app = await startAtA([page('to', { resolve: [() => inject(Caller).read('slow')] })]);
    await app.setOff('/to');
    app.page('a').read('a');
    await app.answer('slow');

    expect(app.calls()).toEqual({ slow: 'done', a: 'navigation' });
  });

  describe('that is redirected', () => {
    const redirects = {
      'a guard': page('to', { canActivate: [askThen(() => urlTree('/hop'))] }),
      'a resolver': page('to', { resolve: [askThen(() => new RedirectCommand(urlTree('/hop')))] }),
      'the error handler': page('to', { resolve: [askThen(fail)] }),
    };
    for (const [by, route] of Object.entries(redirects)) {
      it(`by ${by} belongs to the last page`, async () => {
        const app = await startAtA([route, page('hop', { canActivate: [() => urlTree('/b')] })], {
          routerFeatures: [withNavigationErrorHandler(() => new RedirectCommand(urlTree('/hop')))],
        });
        await app.go('/to');
        expect(app.url()).toBe('/b');
        expect(app.calls()).toEqual({ page: 'open', strict: 'navigation' });

        await app.go('/a');
        expect(app.calls().page).toBe('navigation');
      });
    }
  });

  describe('that is abandoned', () => {
    const stuck = page('to', { canActivate: [askThen(forever)] });

    it('goes on until another navigation lands', async () => {
      const slow = page('slow', { resolve: [() => inject(Caller).read('slow')] });
      const app = await startAtA([stuck, slow]);
      await app.setOff('/to');
      await app.setOff('/slow');
      expect(app.calls()).toEqual({ page: 'open', strict: 'navigation', slow: 'open' });

      await app.answer('slow');
      expect(app.calls().page).toBe('navigation');
    });

    it('goes on for good if it is a write', async () => {
      const write = () => {
        inject(Caller).write('page');
        inject(Caller).write('strict', { scope: 'navigation' });
        return forever();
      };
      const app = await startAtA([page('to', { canActivate: [write] })]);
      await app.setOff('/to');
      await app.go('/b');

      expect(app.calls()).toEqual({ page: 'open', strict: 'open' });
    });

    it("is cancelled at once, and quietly, if it is a resolver's with scope 'navigation'", async () => {
      const read = (name) => inject(Caller).read(name, { scope: 'navigation' });
      const app = await startAtA([
        page('bare', { resolve: [() => read('bare')] }),
        page('async', { resolve: [async () => await read('async')] }),
      ]);
      await app.setOff('/bare');
      await app.setOff('/async');
      const landing = app.go('/b');
      expect(app.calls()).toEqual({ bare: 'navigation', async: 'navigation' });

      expect(await landing).toBeTrue();
      expect(app.errors).toEqual([]);
    });
  });

  describe('passes to the current page when the user stays, because', () => {
    const stuck = { canActivate: [askThen(forever)] };
    const ways = {
      'a guard refuses': [{ canActivate: [askThen(() => false)] }],
      'a resolver fails': [{ resolve: [askThen(fail)] }],
      'a resolver gives nothing': [{ resolve: [askThen(() => EMPTY)] }],
      'no route matches': [{ canMatch: [askThen(() => false)] }],
      'a guard redirects to that page': [{ canActivate: [askThen(() => urlTree('/a'))] }],
      'the next navigation is to that page': [stuck, (app) => app.go('/a')],
      'the next navigation is refused': [stuck, (app) => app.go('/refused')],
      'the navigation is aborted': [
        stuck,
        (app) => app.ref.injector.get(Router).currentNavigation().abort(),
      ],
    } as Record<string, [object, ((app) => unknown)?]>;

    for (const [way, [hooks, next]] of Object.entries(ways)) {
      it(way, async () => {
        const refused = page('refused', { canActivate: [() => false] });
        const app = await startAtA([page('to', hooks), refused]);
        app.go('/to').catch(() => undefined);
        await nextTask();
        await next?.(app);
        app.root.read('later');
        await app.go('/a?q=1');
        expect(app.calls()).toEqual({ page: 'open', strict: 'navigation', later: 'open' });

        await app.go('/b');
        expect(app.calls()).toEqual({
          page: 'navigation',
          strict: 'navigation',
          later: 'navigation',
        });
      });
    }
  });

  it('is reached by an abort of the root, and by the end of the app', async () => {
    const app = await startAtA([page('to', { canActivate: [askThen(forever)] })]);
    await app.setOff('/to');
    app.service.root.abort();
    expect(app.calls()).toEqual({ page: 'manual', strict: 'manual' });

    await app.setOff('/to?again');
    app.ref.destroy();
    expect(app.calls()).toEqual({ page: 'destroyed', strict: 'destroyed' });
  });

  it('is still cancelled by switchMap, which lives on', async () => {
    const app = await startAtA([page('to', { canActivate: [forever] })]);
    await app.setOff('/to');
    const names = new Subject<string>();
    const stream = names.pipe(switchMap((name) => app.root.read(name))).subscribe();
    names.next('first');
    names.next('second');
    expect(app.calls()).toEqual({ first: 'manual', second: 'open' });

    app.service.abortAll();
    await nextTask();
    expect(stream.closed).toBeFalse();
  });
});

describe('A handle that a guard or a resolver returns', () => {
  afterEach(stopApps);

  for (const hook of ['canActivate', 'resolve']) {
    for (const features of [[withRouteAbort()], []]) {
      const setting = `${hook}, ${features.length ? 'with' : 'without'} withRouteAbort()`;

      it(`can be kept for the next navigation (${setting})`, async () => {
        let session;
        const hooks = { [hook]: [() => (session ??= inject(Caller).read('session'))] };
        const app = await startAtA([page('one', hooks), page('two', hooks)], { features });
        await app.setOff('/one');
        await app.setOff('/two');
        expect(app.calls()).toEqual({ session: 'open' });

        await app.answer('session', true);
        expect(app.url()).toBe('/two');
      });
    }

    it(`fails the navigation with the reason of its abort (${hook})`, async () => {
      const app = await startAtA([page('to', { [hook]: [() => inject(Caller).read('read')] })]);
      const failure = reasonOf(app.go('/to'));
      await nextTask();
      app.service.abortAll('logout');

      expect(await failure).toBe('logout');
    });
  }

  it("stays its component's when the navigation is abandoned", async () => {
    const canDeactivate = [(form) => (form.check ??= form.read('check'))];
    const app = await startAtA([page('form', { canDeactivate })]);
    await app.go('/form');
    await app.setOff('/a');
    await app.setOff('/b');

    expect(app.calls()).toEqual({ check: 'open' });
  });
});

describe('A page', () => {
  afterEach(stopApps);

  it('keeps its reads until the next navigation lands', async () => {
    const app = await startAtA([page('to', { canActivate: [forever] })]);
    app.page('a').read('a');
    app.root.read('service');
    await app.setOff('/to');

    expect(app.calls()).toEqual({ a: 'open', service: 'open' });
  });

  it('that is left gives that reason to a read under takeUntilDestroyed', async () => {
    const create = (to) => from(to.read('read')).pipe(takeUntilDestroyed()).subscribe();
    const app = await startAtA([page('to', { create })]);
    await app.go('/to');
    await app.go('/b');

    expect(app.calls()).toEqual({ read: 'navigation' });
  });

  it('that navigates from its constructor loses its reads, and the next page keeps its own', async () => {
    const create = (hop) => {
      hop.read('before');
      inject(Caller).read('service');
      inject(Router).navigateByUrl('/to');
      hop.read('after');
    };
    const to = page('to', { resolve: [askThen(() => true)], create: (to) => to.read('to') });
    const app = await startAtA([page('hop', { create }), to]);
    app.page('a').read('a');
    await app.go('/hop');
    await app.rendered();

    expect(app.url()).toBe('/to');
    expect(app.calls()).toEqual({
      a: 'navigation',
      before: 'navigation',
      service: 'navigation',
      after: 'navigation',
      page: 'open',
      strict: 'open',
      to: 'open',
    });
  });

  describe('that throws in its constructor', () => {
    const create = (broken) => [broken.read('broken'), fail()];

    it('has its reads aborted by the next navigation, and later pages work', async () => {
      const app = await startAtA([page('broken', { create })]);
      app.page('a').read('a');
      expect((await reasonOf(app.go('/broken'))).message).toBe('Broken');
      expect(app.calls().a).toBe('navigation');

      await app.go('/b');
      expect(app.calls().broken).toBe('navigation');
      app.page('b').read('b');
      expect(app.calls().b).toBe('open');
      await app.go('/a');
      expect(app.calls().b).toBe('navigation');
    });

    it('leaves the reads of the other outlets alone', async () => {
      const app = await startAtA([
        page('help', { outlet: 'side' }),
        page('broken', { outlet: 'aside', create }),
      ]);
      await app.go('/a(side:help)');
      app.page('a').read('a');
      app.page('help').read('help');
      await reasonOf(app.go('/a(aside:broken//side:help)'));

      expect(app.calls()).toEqual(jasmine.objectContaining({ a: 'open', help: 'open' }));
    });

    it("does not make a service's later calls the app's", async () => {
      const app = await startAtA([page('broken', { create })]);
      await reasonOf(app.go('/broken'));
      app.root.read('service');
      await app.go('/b');

      expect(app.calls().service).toBe('navigation');
    });
  });
});
