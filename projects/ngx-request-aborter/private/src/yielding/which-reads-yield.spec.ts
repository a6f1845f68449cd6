import { HttpClient } from '@angular/common/http';
import { inject } from '@angular/core';
import { requestAborterInterceptor, requestContext, withRequestLimit } from 'ngx-request-aborter';
import { withRouteAbort } from 'ngx-request-aborter/router';
import { firstValueFrom, shareReplay } from 'rxjs';
import { numbered, record } from '../../../testing/fake-network';
import { forever, page } from '../../../testing/pages';
import { nextTask } from '../../../testing/promises';
import { stopApps } from '../../../testing/start-app';
import { startAppOnWire, wire } from '../../../testing/wire';
import { ON_WIRE, startYieldApp } from '../../../testing/yield-app';

const WAITING = numbered('waiting', 3);

describe('By default, of the reads of a page that was left,', () => {
  afterEach(stopApps);

  it('those that wait for a connection step back, and those on the wire run on', async () => {
    const app = await startYieldApp();
    app.getAll([...ON_WIRE, ...WAITING]);
    await app.go('/b');
    expect(app.yielded()).toEqual([]);
    await app.ask('new');
    expect(app.network.open).toEqual([...ON_WIRE, 'new']);
  });

  it('the held go again, oldest first, as soon as that leaves one connection free', async () => {
    const app = await startYieldApp();
    app.getAll([...ON_WIRE, ...WAITING]);
    await app.go('/b');
    await app.ask('new');
    await app.answerAll(['wire1', 'new']);
    expect(app.network.open).toEqual(ON_WIRE.slice(1));
    await app.answerAll(['wire2']);
    expect(app.network.open).toEqual([...ON_WIRE.slice(2), 'waiting1']);
  });

  it('the held of two pages go again in the order in which they were made', async () => {
    const app = await startYieldApp({ connections: 1 });
    app.getAll(['wire', 'first']);
    await app.go('/b');
    await app.ask('second');
    await app.go('/c');
    await app.ask('new');
    await app.answerAll(['wire', 'new']);
    expect(app.network.open).toEqual(['first']);
  });

  it('one that the next page joins is not started again', async () => {
    const app = await startYieldApp();
    const memo = app.http.get('/memo').pipe(shareReplay(1));
    app.getAll(ON_WIRE.slice(1));
    record(memo);
    await app.go('/b');
    const { seen } = record(memo);
    await app.ask('new');
    await app.network.answer('memo');
    expect([seen, app.yielded()]).toEqual([['memo', 'complete'], []]);
  });

  it('one counts as on the wire if twins ahead of it may have left it a connection', async () => {
    const app = await startYieldApp({ connections: 2 });
    app.getAll(['twin', 'twin', 'second', 'twin', 'third']);
    await app.go('/b');
    await app.ask('new');
    expect(app.network.open).toEqual(['twin', 'twin', 'second', 'new']);
  });

  it('those that the navigation will abort are cut on the wire too', async () => {
    const app = await startYieldApp({ connections: 3 });
    app.get('plain');
    app.page('a').read('call');
    app.get('aborting', { context: requestContext({ onLeave: 'abort' }) });
    await app.setOff('/stuck');
    await app.ask('guard1', 'guard2', 'guard3');
    expect(app.network.open).toEqual(['plain', 'guard1', 'guard2', 'guard3']);
  });

  it('one that the navigation will abort is sent again only if that is refused', async () => {
    const app = await startYieldApp({ connections: 1 });
    app.page('a').read('call');
    await app.setOff('/stuck');
    await app.ask('guard');
    await app.network.answer('guard');
    expect(app.network.open).toEqual([]);
    await app.finishGuard(false);
    expect(app.network.open).toEqual(['call']);
  });

  it("a component's call is not cut for a change of parameters that it survives", async () => {
    const routes = [
      page('d/:id', { canActivate: [({ params }) => params['id'] === '1' || forever()] }),
    ];
    const app = await startYieldApp({ connections: 2 }, { routes, url: '/d/1' });
    app.page('d/:id').read('of-the-visit');
    app.page('d/:id').read('of-the-component', { scope: 'component' });
    await app.setOff('/d/2');
    await app.ask('guard');
    expect(app.network.open).toEqual(['of-the-component', 'guard']);
  });

  it('one on the wire keeps its slot of withRequestLimit, and one in the queue is passed', async () => {
    const app = await startYieldApp({}, { features: [withRouteAbort(), withRequestLimit(1)] });
    const init = { context: requestContext({}) };
    ['wire', 'queued'].forEach((name) => app.get(name, init));
    await app.go('/b');
    app.get('new', init);
    await nextTask();
    await app.answerAll(['wire', 'new', 'queued']);
    expect(app.network.sent).toEqual(['wire', 'new', 'queued']);
  });
});

for (const resend of [false, true]) {
  describe(`With resend: ${resend}, a waiting read of a page that was left`, () => {
    afterEach(stopApps);

    async function yields(make: (http: HttpClient) => any, options = {}) {
      const app = await startYieldApp({ resend, connections: 1, ...options });
      record(app.http.post('/write', {}));
      record(make(app.http));
      await app.go('/b');
      await app.ask('new');
      return app.yielded().length > 0;
    }
    const context = (options) => ({ context: requestContext(options) });
    const safe = ({ url }) => url === '/search';

    const CASES: Record<string, [boolean, (http: HttpClient) => unknown, object?]> = {
      'it is a GET': [true, (http) => http.get('/old')],
      'it is kept alive': [false, (http) => http.get('/old', { keepalive: true })],
      'it has a DPoP proof': [false, (http) => http.get('/old', { headers: { dpop: 'x' } })],
      'it is signed': [false, (http) => http.get('/old', { headers: { Signature: 'x' } })],
      'it is a blob': [false, (http) => http.get('/old', { responseType: 'blob' })],
      'it is a blob that asks to': [
        true,
        (http) => http.get('/old', { responseType: 'blob', ...context({ onLeave: 'yield' }) }),
      ],
      'it asks to, but reports progress': [
        false,
        (http) => http.get('/old', { reportProgress: true, ...context({ onLeave: 'yield' }) }),
      ],
      'it is a safe POST': [true, (http) => http.post('/search', { q: 1 }), { safe }],
      'it is another POST': [false, (http) => http.post('/order', {}), { safe }],
      'it is a DELETE that safe would pick': [false, (http) => http.delete('/search'), { safe }],
      'safe gives a promise': [
        false,
        (http) => http.post('/search', {}),
        { safe: async () => false },
      ],
      'its own context says that it is not safe': [
        false,
        (http) => http.post('/search', {}, context({ safe: false })),
        { safe },
      ],
      'its own context says that it is': [
        true,
        (http) => http.post('/order', {}, context({ safe: true })),
        { safe },
      ],
    };
    for (const [when, [expected, make, options]] of Object.entries(CASES)) {
      it(`${expected ? 'yields' : 'stays'} if ${when}`, async () => {
        spyOn(console, 'warn');
        expect(await yields(make, options)).toBe(expected);
      });
    }

    it('is sent again with the body that it had', async () => {
      const app = await startYieldApp({ resend, connections: 1, safe });
      const filter = { tags: ['a'] };
      record(app.http.post('/write', {}));
      record(app.http.post('/search', filter));
      filter.tags.push('b');
      await app.go('/b');
      await app.ask('new');
      await app.answerAll(['write', 'new']);
      expect(app.yielded()).toEqual(['/search']);
      expect(app.network.find('search').request.body).toEqual({ tags: ['a'] });
    });

    it('makes no room for a data: or blob: URL, which take no connection', async () => {
      const app = await startYieldApp({ resend, connections: 1 });
      app.getAll(['wire', 'waiting']);
      await app.go('/b');
      await app.show('data:text/plain,1', `blob:${location.origin}/1`);
      expect(app.yielded()).toEqual([]);
    });

    describe('while a service worker controls the page', () => {
      const entry = (nextHopProtocol: string, more = {}) => ({
        name: `${location.origin}/earlier`,
        initiatorType: 'xmlhttprequest',
        workerStart: 1,
        nextHopProtocol,
        ...more,
      });
      const get = (init?) => (http) => http.get('/old', init);
      const WORKER_CASES: Record<string, [boolean, object[], any]> = {
        'nothing is known': [false, [], get()],
        'the worker has answered a request': [false, [entry(''), entry('http/1.1')], get()],
        'only requests from before the worker are known': [
          false,
          [entry('http/1.1', { workerStart: 0 })],
          get(),
        ],
        'the worker answers only scripts': [
          true,
          [entry('', { initiatorType: 'script' }), entry('http/1.1')],
          get(),
        ],
        'it has the header ngsw-bypass': [
          true,
          [entry('')],
          get({ headers: { 'ngsw-bypass': '' } }),
        ],
        'it has ngsw-bypass in its query': [true, [], get({ params: { 'ngsw-bypass': true } })],
      };
      for (const [when, [expected, entries, make]] of Object.entries(WORKER_CASES)) {
        it(`${expected ? 'yields' : 'stays'} if ${when}`, async () => {
          spyOn(performance, 'getEntriesByType').and.returnValue(entries as never);
          Object.defineProperty(navigator, 'serviceWorker', {
            value: { controller: {} },
            configurable: true,
          });
          try {
            expect(await yields(make)).toBe(expected);
          } finally {
            Reflect.deleteProperty(navigator, 'serviceWorker');
          }
        });
      }
    });
  });
}

describe('The options resend, keepOrder and safe', () => {
  it('refuse a value of another type', () => {
    for (const [options, message] of [
      [{ resend: 'true' }, /"resend" must be a boolean, but got "true"/],
      [{ keepOrder: 0 }, /"keepOrder" must be a boolean, but got 0/],
      [{ safe: true }, /"safe" must be a function, but got true/],
    ] as const) {
      expect(() => requestAborterInterceptor(options as never)).toThrowError(TypeError, message);
    }
  });
});

for (const backend of ['XHR', 'fetch'] as const) {
  describe(`The default on the wire, over ${backend},`, () => {
    afterEach(stopApps);

    it("gives the first free connection to the next page's resolver, and the server each read once", async () => {
      const resolve = { data: () => inject(HttpClient).get(wire.url('new')) };
      const routes = [page('a'), page('b', { resolve })];
      const app = await startAppOnWire(backend, {
        routes,
        interceptors: [requestAborterInterceptor()],
      });
      const http = app.ref.injector.get(HttpClient);
      await app.go('/a');
      const get = (name: string) => firstValueFrom(http.get(wire.url(name)));
      const answers = ON_WIRE.map(get);
      for (const name of ON_WIRE) await wire.arrived(name);
      answers.push(...WAITING.map(get));

      await app.setOff('/b');
      // The browser hears of a cut later than the page makes it, and answers commands in turn.
      await wire.log();
      await wire.answer('wire1', 'wire1');
      await wire.arrived('new');
      expect((await wire.log()).filter((line) => line.startsWith('waiting'))).toEqual([]);
      for (const name of ['new', ...ON_WIRE.slice(1), ...WAITING]) await wire.answer(name, name);

      expect(await Promise.all(answers)).toEqual([...ON_WIRE, ...WAITING]);
      expect(await wire.log()).toEqual(
        ['new', ...WAITING, ...ON_WIRE].map((name) => `${name} answered`),
      );
    });
  });
}
