import { HttpClient } from '@angular/common/http';
import { inject, NgZone } from '@angular/core';
import { requestContext, withRequestLimit } from 'ngx-request-aborter';
import { withRouteAbort } from 'ngx-request-aborter/router';
import { from, switchMap } from 'rxjs';
import { numbered, record } from '../../../testing/fake-network';
import { page } from '../../../testing/pages';
import { nextTask } from '../../../testing/promises';
import { hasZone } from '../../../testing/set-up';
import { stopApps } from '../../../testing/start-app';
import { ON_WIRE, startYieldApp } from '../../../testing/yield-app';

const UUID = '0b9f2c1e-58d4-4a6b-9c3e-7f1a2b3c4d5e';

for (const resend of [false, true]) {
  describe(`With resend: ${resend},`, () => {
    afterEach(stopApps);

    /** A write takes the only connection, so that `old` waits. It is held when the next page asks. */
    async function holding(old: string, options = {}, appOptions = {}, to = '/b') {
      const app = await startYieldApp({ resend, connections: 1, ...options }, appOptions);
      record(app.http.post('/write', {}));
      await app.show(old);
      await app.go(to);
      await app.ask('other');
      expect(app.yielded()).toEqual([old]);
      return app;
    }

    const routes = [page('team/:team', { children: [page('user/:user')] }), page('tag/:tag')];
    for (const [old, newer, areAlike, url = '/a', to = '/b'] of [
      ['/articles?tag=a', '/articles?tag=b', true],
      ['/articles/', '/articles#top', true],
      ['/servers/1/cpu', '/servers/2/cpu', true],
      ['/servers/1/cpu', `${location.origin}/servers/all/cpu`, true],
      [`/servers/${UUID}`, '/servers/mine', true],
      ['/users/ann', '/users/bob', true, '/team/red/user/ann'],
      ['/teams/red', '/teams/blue', true, '/team/red/user/ann'],
      ['/users/a%40b%20c', '/users/bob', true, '/team/red/user/a@b%20c'],
      ['/users/a@b c', '/users/bob', true, '/team/red/user/a@b%20c'],
      ['/tags/all', '/tags/news', true, '/a', '/tag/news'],
      ['/users/ann', '/users/bob', false],
      ['/servers/1/cpu', '/servers/1/disk', false],
      ['/articles', '/articles/feed', false],
      ['/articles', 'http://other.invalid/articles', false],
    ] as [string, string, boolean, string?, string?][]) {
      it(`${old} on ${url} is ${areAlike ? '' : 'not '}like ${newer} on ${to}`, async () => {
        const app = await holding(old, {}, { routes, url }, to);
        await app.show(newer);
        expect(app.urls().includes(old)).withContext('wanted again').toBe(areAlike);
        await app.respond(newer);
        expect(app.shown).toEqual(areAlike ? [] : [newer]);
      });
    }

    it("a resolver's ids are those of its target", async () => {
      const resolve = { data: () => inject(HttpClient).get('/tags/news') };
      const app = await holding('/tags/all', {}, { routes: [page('tag/:tag', { resolve })] });
      await app.setOff('/tag/news');
      expect(app.urls()).toContain('/tags/all');
    });

    it("the newer answer follows the older one's end, in its own zone and with an event", async () => {
      const app = await holding('/list?old');
      let inZone;
      app.run(() => app.http.get('/list?new').subscribe(() => (inZone = NgZone.isInAngularZone())));
      await app.show('/list?newest');
      await app.run(() => app.respond('/list?new'));
      await app.respond('/list?newest');
      expect([inZone, app.shown, app.service.pending()]).toEqual([undefined, [], 5]);
      await app.respond('/list?old');

      expect([inZone, app.shown]).toEqual([hasZone, ['/list?old', '/list?newest']]);
      const types = app.events.filter(({ url }) => url === '/list?new').map(({ type }) => type);
      expect(types).toEqual(['start', 'answer-held', 'done']);
    });

    it('a failure waits as an answer does, and a failure of the older read ends the wait', async () => {
      const app = await holding('/list?old');
      await app.show('/list?new');
      await app.respond('/list?new', 404);
      expect(app.shown).toEqual([]);
      await app.respond('/list?old', 500);
      expect(app.shown.map(({ status }: any) => status)).toEqual([500, 404]);
    });

    it('an answer from the cache of a requestContext waits too', async () => {
      const app = await startYieldApp({ resend, connections: 1 });
      const read = () =>
        app.get('servers/2', { context: requestContext({ cache: { name: 'x' } }) }).seen;
      read();
      await app.network.answer('2');
      record(app.http.post('/write', {}));
      app.get('servers/1');
      await app.go('/b');
      await app.ask('other');
      const cached = read();
      await nextTask();
      expect(cached).toEqual([]);
      await app.network.answer('1');
      expect(cached).toEqual(['2', 'complete']);
    });

    it('an answer that has jumped the queue waits for a read on the wire, while others are held', async () => {
      const app = await startYieldApp({ resend, connections: 2 });
      await app.show('/list?old');
      record(app.http.post('/write', {}));
      app.getAll(numbered('waiting', 3));
      await app.go('/b');
      await app.show('/list?new');
      await app.network.answer('write');
      await app.respond('/list?new');
      await app.network.answer('waiting1');
      expect(app.shown).toEqual([]);
      await app.respond('/list?old');
      expect(app.shown).toEqual(['/list?old', '/list?new']);
    });

    it('such an answer waits no longer than the queue would have kept it', async () => {
      const app = await startYieldApp({ resend, connections: 2 });
      await app.show('/list?old');
      record(app.http.post('/write', {}));
      app.getAll(['waiting1', 'waiting2']);
      await app.go('/b');
      await app.show('/list?new');
      await app.network.answer('write');
      await app.respond('/list?new');
      await app.network.answer('waiting1');
      expect([app.shown, app.network.open]).toEqual([['/list?new'], ['list?old', 'waiting2']]);
    });

    it('an answer does not wait where we have changed nothing', async () => {
      const app = await startYieldApp({ resend });
      await app.show('/list?old');
      await app.go('/b');
      await app.show('/list?new');
      await app.respond('/list?new');
      expect(app.shown).toEqual(['/list?new']);
    });

    it('keepOrder: false neither wants the older read again nor holds the answer', async () => {
      const app = await holding('/list?old', { keepOrder: false });
      await app.show('/list?new');
      await app.respond('/list?new');
      expect([app.shown, app.network.open]).toEqual([['/list?new'], ['write', 'other']]);
    });

    it('a change of parameters that keeps the component leaves every panel on the new server', async () => {
      const panels: Record<string, unknown> = {};
      const create = ({ route }: any, http = inject(HttpClient)) =>
        route.params.subscribe(({ id }) => {
          for (const name of numbered('panel', 8)) {
            http.get(`/${name}?server=${id}`).subscribe((body) => (panels[name] = body));
          }
        });
      const routes = [page('server/:id', { create })];
      const app = await startYieldApp({ resend, keepOrder: false }, { routes, url: '/server/1' });
      await app.go('/server/2');
      for (let url; (url = app.urls()[0]);) await app.respond(url);
      expect(app.yielded()).toEqual([]);
      expect(Object.values(panels)).toEqual(
        numbered('/panel', 8).map((path) => `${path}?server=2`),
      );
    });

    it('a child that goes with a change of its parent’s parameters leaves its reads behind', async () => {
      const routes = [page('d/:id', { children: [page('x'), page('y')] })];
      await holding('/old', {}, { routes, url: '/d/1/x' }, '/d/2/y');
    });

    for (const [how, interceptors] of Object.entries({
      'at once': [],
      'behind an interceptor that waits': [
        (request, next) => from(Promise.resolve(request)).pipe(switchMap(next)),
      ],
    })) {
      it(`the first read of a page holds nothing that its sixth needs, ${how}`, async () => {
        const app = await startYieldApp({ resend }, { interceptors: interceptors as never });
        await app.show(...ON_WIRE.map((name) => `/${name}`), '/needed?old', '/spare');
        await app.go('/b');
        await app.show(...numbered('/new', 5), '/needed?new');
        expect(app.yielded()).toContain('/spare');
        expect(app.yielded()).not.toContain('/needed?old');
      });
    }

    it('a resolver does not wait for a read that its navigation will abort', async () => {
      const resolve = { data: () => inject(HttpClient).get('/list?new') };
      const app = await startYieldApp(
        { resend, connections: 1 },
        { routes: [page('r', { resolve })] },
      );
      app.page('a').read('list');
      await app.setOff('/r');
      expect(app.yielded()).toEqual(['/list']);
      await app.respond('/list?new');
      expect(app.url()).toBe('/r');
    });

    it('a call that a refused navigation delayed answers before a later one', async () => {
      const app = await startYieldApp({ resend, connections: 1 });
      const read = (n: number) =>
        app
          .page('a')
          .read('list', { params: { n } })
          .then(() => app.shown.push(n));
      read(1);
      await app.setOff('/stuck');
      await app.ask('guard');
      await app.finishGuard(false);
      read(2);
      const [, older, newer] = app.network.exchanges;
      await app.network.finish(newer, {});
      await app.network.finish(older, {});
      expect(app.shown).toEqual([1, 2]);
    });

    describe('under withRequestLimit,', () => {
      const features = [withRouteAbort(), withRequestLimit(1)];

      it('a call whose answer waits holds no slot', async () => {
        const app = await holding('/list?old', {}, { features });
        app.root.read('list');
        app.root.read('next');
        await nextTask();
        await app.respond('/list');
        expect([app.urls().at(-1), app.service.pending()]).toEqual(['/next', 5]);
      });

      it('a read that was passed in the queue answers before a later one', async () => {
        const app = await startYieldApp({ resend }, { features });
        app.root.write('write');
        const old = app.get('list?old', { context: requestContext({}) }).seen;
        await app.go('/b');
        app.root.read('passing');
        await app.network.answer('write', {});
        await app.show('/list?new');
        await app.respond('/list?new');
        await app.network.answer('passing', {});
        expect(app.shown).toEqual([]);
        await app.respond('/list?old');
        expect([old, app.shown]).toEqual([['/list?old', 'complete'], ['/list?new']]);
      });
    });

    for (const [init, ms] of [
      [{}, 10_000],
      [{ timeout: 600 }, 600],
    ] as const) {
      it(`an answer waits ${ms} ms at most with ${JSON.stringify(init)}`, async () => {
        const app = await holding('/list?old');
        jasmine.clock().install().mockDate();
        try {
          const { seen } = app.get('list?new', init);
          await app.respond('/list?new');
          jasmine.clock().tick(ms - 1);
          await nextTask();
          expect(seen).toEqual([]);
          jasmine.clock().tick(1);
          await nextTask();
          expect(seen).toEqual(['/list?new', 'complete']);
        } finally {
          jasmine.clock().uninstall();
        }
      });
    }
  });
}
