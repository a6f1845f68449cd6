import { HttpClient, HttpEventType } from '@angular/common/http';
import { inject, NgZone, PLATFORM_ID } from '@angular/core';
import { Router } from '@angular/router';
import { requestAborterInterceptor, requestContext, withRequestLimit } from 'ngx-request-aborter';
import { withRouteAbort } from 'ngx-request-aborter/router';
import { concatMap, tap } from 'rxjs';
import { numbered, record, startPlainApp } from '../../../testing/fake-network';
import { Blank, Caller, forever, page } from '../../../testing/pages';
import { nextTask, reasonOf } from '../../../testing/promises';
import { hasZone } from '../../../testing/set-up';
import { startApp, stopApps } from '../../../testing/start-app';
import { startAppOnWire, wire } from '../../../testing/wire';

const OLD = numbered('old', 8);
let finishGuard: (allowed: boolean) => void;
let finishChunk: () => void;

const routes = () => [
  page('a'),
  page('b'),
  page('d/:id', { children: [page('x'), page('y', { canActivate: [forever] })] }),
  page('stuck', { canActivate: [() => new Promise((resolve) => (finishGuard = resolve))] }),
  page('resolved', { resolve: { data: () => inject(HttpClient).get('/resolver') } }),
  page('own', { resolve: { data: () => inject(Caller).read('resolver') } }),
  {
    path: 'lazy',
    loadComponent: () => new Promise<typeof Blank>((go) => (finishChunk = () => go(Blank))),
  },
];

async function onPage(url = '/a', appOptions = {}, options?) {
  const app = await startPlainApp(
    { routes: routes(), ...appOptions },
    { resend: true, ...options },
  );
  await app.go(url);
  return app;
}

describe('A plain read of a page that was left', () => {
  afterEach(stopApps);

  it('is not cut while nothing has to wait', async () => {
    const app = await onPage();
    app.getAll(OLD.slice(0, 5));
    await app.go('/b');
    await app.ask('new');
    expect(app.network.open).toEqual([...OLD.slice(0, 5), 'new']);
  });

  it('gives way newest first, and only as far as is needed', async () => {
    const app = await onPage();
    app.getAll(OLD);
    await app.go('/b');
    expect(app.network.open).toEqual(OLD);
    await app.ask('new1');
    expect(app.network.open).toEqual([...OLD.slice(0, 5), 'new1']);
    app.run(() => app.http.post('/new2', {}).subscribe());
    await nextTask();
    expect(app.network.open).toEqual([...OLD.slice(0, 4), 'new1', 'new2']);
  });

  it('is sent again, oldest first, when that leaves two connections free', async () => {
    const app = await onPage();
    const [, , , , , dropped] = app.getAll(OLD);
    await app.go('/b');
    await app.ask('new1', 'new2');
    dropped.subscription.unsubscribe();
    await app.network.answer('new1');
    await app.network.answer('new2');
    expect(app.network.open).toEqual(OLD.slice(0, 4));
    await app.network.answer('old1');
    await app.network.answer('old2');
    expect(app.network.open).toEqual(['old3', 'old4', 'old5', 'old7']);
  });

  it('shows its subscriber and earlier interceptors one Sent, one answer and one completion', async () => {
    const seen: unknown[] = [];
    const watch = (request, next) =>
      next(request.clone({ setHeaders: { Token: `${seen.length}` } })).pipe(
        tap({
          next: ({ type }: any) => seen.push(HttpEventType[type]),
          complete: () => seen.push('complete'),
          unsubscribe: () => seen.push('unsubscribe'),
        }),
      );
    const interceptors = [(r, next) => (r.url === '/old' ? watch(r, next) : next(r))];
    const app = await onPage('/a', { interceptors }, { connections: 1 });
    const old = app.get('old');
    await app.go('/b');
    await app.ask('new');
    await app.network.answer('new');
    expect(app.network.find('old').request.headers.get('Token')).toBe('0');
    await app.network.answer('old');

    expect(app.network.sent).toEqual(['old', 'new', 'old']);
    expect([seen, old.seen]).toEqual([
      ['Sent', 'Response', 'complete'],
      ['old', 'complete'],
    ]);
    expect(app.events.filter(({ url }) => url === '/old').map(({ type }) => type)).toEqual([
      'start',
      'yield',
      'send',
      'done',
    ]);
  });

  it('is sent again in its own zone, not in that of the request that made room', async () => {
    const app = await onPage('/a', {}, { connections: 1 });
    const handle = app.network.handle.bind(app.network);
    app.get('old');
    await app.go('/b');
    const [{ subscription }] = await app.ask('new');
    let inZone;
    app.network.handle = (request) => ((inZone = NgZone.isInAngularZone()), handle(request));
    subscription.unsubscribe();
    await nextTask();
    expect(inZone).toBe(hasZone);
  });

  const NEVER_CUT = {
    'a write': (http) => http.post('/old', {}),
    'a GET that is not safe': (http) =>
      http.get('/old', { context: requestContext({ safe: false }) }),
    'a read with progress': (http) => http.get('/old', { reportProgress: true }),
    'a blob': (http) => http.get('/old', { responseType: 'blob' }),
    'an ArrayBuffer': (http) => http.get('/old', { responseType: 'arraybuffer' }),
    'a kept read': (http) => http.get('/old', { context: requestContext({ onLeave: 'keep' }) }),
  };
  for (const [name, make] of Object.entries(NEVER_CUT)) {
    it(`is never cut if it is ${name}`, async () => {
      const app = await onPage('/a', {}, { connections: 1 });
      make(app.http).subscribe();
      await app.go('/b');
      await app.ask('new');
      expect(app.network.open).toEqual(['old', 'new']);
    });
  }

  it('is not cut while its answer is delivered, so a chained write goes once', async () => {
    const app = await onPage('/a', {}, { connections: 1 });
    record(app.http.get('/csrf').pipe(concatMap(() => app.http.post('/write', {}))));
    await app.go('/b');
    await app.network.answer('csrf');
    await app.network.answer('write');
    expect(app.network.sent).toEqual(['csrf', 'write']);
  });

  it('is cut three times at most', async () => {
    const app = await onPage('/a', {}, { connections: 1 });
    app.get('old');
    await app.go('/b');
    for (let round = 0; round < 5; round++) {
      await app.ask('new');
      await app.network.answer('new');
    }
    expect(app.network.sent.filter((name) => name === 'old').length).toBe(4);
  });

  it('is held for 10 s at most, and then not cut again', async () => {
    const app = await onPage('/a', {}, { connections: 1 });
    app.get('old');
    await app.go('/b');
    jasmine.clock().install();
    try {
      await app.ask('new');
      jasmine.clock().tick(9999);
      expect(app.network.open).toEqual(['new']);
      jasmine.clock().tick(1);
      await app.ask('newer');
      expect(app.network.open).toEqual(['new', 'old', 'newer']);
    } finally {
      jasmine.clock().uninstall();
    }
  });

  it('completes if the app ends while it is held', async () => {
    const app = await onPage('/a', {}, { connections: 1 });
    const { seen } = app.get('old');
    await app.go('/b');
    await app.ask('new');
    app.ref.destroy();
    expect(seen).toEqual(['complete']);
  });

  it('yields only to requests for its own origin, however that is written', async () => {
    const app = await onPage('/a', {}, { connections: 1 });
    app.get('old');
    await app.go('/b');
    record(app.http.get('http://other.invalid/far'));
    await nextTask();
    expect(app.network.open).toEqual(['old', 'far']);
    record(app.http.get(`${location.origin}/near`));
    await nextTask();
    expect(app.network.open).toEqual(['far', 'near']);
  });

  for (const [protocol, open] of [
    ['http/1.1', 6],
    ['h2', 9],
    ['', 9],
  ] as const) {
    it(`leaves ${open} of 9 open to an https origin that speaks "${protocol}"`, async () => {
      const entries: object[] = [];
      spyOn(performance, 'getEntriesByType').and.returnValue(entries as never);
      const app = await onPage();
      OLD.forEach((name) => record(app.http.get(`https://api.invalid/${name}`)));
      entries.push({ name: 'https://api.invalid/first', nextHopProtocol: protocol });
      await app.go('/b');
      record(app.http.get('https://api.invalid/new'));
      await nextTask();
      expect(app.network.open.length).toBe(open);
    });
  }

  for (const [name, appOptions, options] of [
    ['on the server', { providers: [{ provide: PLATFORM_ID, useValue: 'server' }] }],
    ['without withRouteAbort()', { features: [] }],
    ["with onLeave: 'keep'", {}, { onLeave: 'keep' }],
  ] as const) {
    it(`does not yield ${name}`, async () => {
      const app = await onPage('/a', appOptions, options);
      app.getAll(OLD);
      await app.go('/b');
      await app.ask('new');
      expect(app.network.open).toEqual([...OLD, 'new']);
    });
  }

  it('does not yield on the testing backend', async () => {
    const interceptors = [requestAborterInterceptor({ connections: 1 })];
    const app = await startApp({ routes: routes(), interceptors });
    const http = app.ref.injector.get(HttpClient);
    await app.go('/a');
    record(http.get('/old'));
    await app.go('/b');
    record(http.get('/new'));
    await nextTask();
    expect(app.calls()).toEqual({ old: 'open', new: 'open' });
  });
});

describe('While a navigation runs', () => {
  afterEach(stopApps);

  it('a resolver gets a connection', async () => {
    const app = await onPage();
    app.getAll(OLD);
    await app.setOff('/resolved');
    expect(app.network.open).toEqual([...OLD.slice(0, 5), 'resolver']);
  });

  it('a lazy chunk gets one', async () => {
    const app = await onPage();
    app.getAll(OLD);
    await app.setOff('/lazy');
    expect(app.network.open).toEqual(OLD.slice(0, 5));
    finishChunk();
    await app.rendered();
    expect(app.url()).toBe('/lazy');
  });

  it('a wanted request that was already waiting gets one', async () => {
    const app = await onPage();
    app.getAll(OLD.slice(0, 7));
    app.shell.read('shell');
    app.get('old8');
    await app.setOff('/stuck');
    expect(app.network.open).toEqual([...OLD.slice(0, 5), 'shell', 'old8']);
  });

  it('the reads are wanted again if it is refused', async () => {
    const app = await onPage();
    app.getAll(OLD);
    await app.setOff('/stuck');
    await app.ask('guard');
    finishGuard(false);
    await nextTask();
    await app.ask('later');
    expect(app.network.open).toEqual([...OLD.slice(0, 5), 'guard', ...OLD.slice(5), 'later']);
  });

  it('a change of query leaves no page', async () => {
    const app = await onPage();
    app.getAll(OLD);
    const subscription = app.ref.injector.get(Router).events.subscribe(() => app.get('new'));
    await app.go('/a?tab=2');
    subscription.unsubscribe();
    expect(app.events.filter(({ type }) => type === 'yield')).toEqual([]);
  });

  it("a route that it turns out to keep keeps its reads, and the shell's are never behind", async () => {
    const app = await onPage('/d/1/x', {}, { connections: 3 });
    app.shell.read('shell');
    app.page('d/:id').read('layout');
    app.page('x').read('child');
    await app.setOff('/d/1/y');
    await app.ask('new1', 'new2');
    expect(app.network.open).toEqual(['shell', 'layout', 'new1', 'new2']);
  });

  describe("the library's own reads", () => {
    it('yield, count once, and are aborted when it lands', async () => {
      const app = await onPage();
      const reads = OLD.map((name) => app.page('a').read(name));
      await app.setOff('/own');
      expect(app.network.open).toEqual([...OLD.slice(0, 5), 'resolver']);
      expect(app.service.pending()).toBe(9);
      await app.network.answer('resolver', {});
      for (const read of reads) expect((await reasonOf(read)).kind).toBe('navigation');
      expect(app.network.sent).toEqual([...OLD, 'resolver']);
    });

    for (const options of [{ scope: 'app' }, { abortOnLeave: false }] as const) {
      it(`do not yield with ${JSON.stringify(options)}`, async () => {
        const app = await onPage('/a', {}, { connections: 1 });
        app.page('a').read('old', options);
        await app.setOff('/own');
        expect(app.network.open).toEqual(['old', 'resolver']);
      });
    }

    it('do not yield if a wanted caller shares them, and go again when one joins', async () => {
      const app = await onPage('/a', {}, { connections: 1 });
      for (const name of ['both', 'later']) app.page('a').read(name, { share: true });
      app.shell.read('both', { share: true });
      await app.setOff('/own');
      expect(app.network.open).toEqual(['both', 'resolver']);
      app.shell.read('later', { share: true });
      await nextTask();
      expect(app.network.open).toEqual(['both', 'resolver', 'later']);
    });

    it('let a resolver past withRequestLimit, and keep to the limit', async () => {
      const app = await onPage('/a', { features: [withRouteAbort(), withRequestLimit(2)] });
      OLD.forEach((name) => app.page('a').read(name));
      await app.setOff('/own');
      expect(app.network.open).toEqual(['old1', 'resolver']);
      await app.network.answer('resolver', {});
      expect([app.url(), app.network.open]).toEqual(['/own', []]);
    });

    it('keep to the limit when they are wanted again', async () => {
      const app = await onPage('/a', { features: [withRouteAbort(), withRequestLimit(2)] });
      OLD.forEach((name) => app.page('a').read(name));
      await app.setOff('/stuck');
      app.root.read('guard');
      await nextTask();
      finishGuard(false);
      await nextTask();
      expect(app.network.open).toEqual(['old1', 'guard']);
      await app.network.answer('guard', {});
      expect(app.network.open).toEqual(['old1', 'old2']);
    });
  });
});

for (const backend of ['XHR', 'fetch'] as const) {
  describe(`Yielding on the wire, over ${backend},`, () => {
    afterEach(stopApps);

    it('closes a connection for the next page, and brings the old answer later', async () => {
      const interceptors = [requestAborterInterceptor({ resend: true })];
      const app = await startAppOnWire(backend, { routes: routes(), interceptors });
      await app.go('/a');
      const probe = app.root.read('probe');
      await wire.answer('probe', {});
      await probe;
      const base = app.events[0].url.replace('/probe', '');
      const http = app.ref.injector.get(HttpClient);
      const get = (name: string) =>
        new Promise((resolve) => http.get(`${base}/${name}`).subscribe(resolve));

      const old = numbered('old', 6);
      const answers = old.map(get);
      for (const name of old) await wire.arrived(name);
      await app.go('/b');
      const wanted = get('new');
      await wire.closed('old6');
      await wire.answer('new', 'new');
      expect(await wanted).toBe('new');
      for (const name of old) await wire.answer(name, name);

      expect(await Promise.all(answers)).toEqual(old);
      expect((await wire.log()).filter((line) => line.endsWith('closed'))).toEqual(['old6 closed']);
    });
  });
}
