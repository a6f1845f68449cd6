import { runInInjectionContext } from '@angular/core';
import { requestAborterInterceptor } from 'ngx-request-aborter';
import { createJob } from 'ngx-request-aborter/job';
import { page } from '../../testing/pages';
import { stopApps } from '../../testing/start-app';
import { startAppOnWire, wire } from '../../testing/wire';

for (const backend of ['XHR', 'fetch'] as const) {
  describe(`A job on ${backend}`, () => {
    afterEach(stopApps);

    async function start(create?: () => unknown) {
      const seen: any[] = [];
      const spy = (request, next) => (seen.push(request), next(request));
      const app = await startAppOnWire(backend, {
        routes: [page('a', { create }), page('b')],
        interceptors: [spy, requestAborterInterceptor({ onLeave: 'keep' })],
      });
      await app.go('/a');
      const cancelled = new Promise((resolve) =>
        app.service.events.subscribe(({ type }) => type.startsWith('cancel-') && resolve(type)),
      );
      return { ...app, seen, cancelled };
    }
    const protocol = {
      start: () => ({ url: '/start', method: 'POST' }),
      poll: () => '/poll',
      cancel: (job: any) => job && { url: `/cancel-${job.id}`, method: 'DELETE' },
    };

    it('closes its poll and is cancelled when its page is left', async () => {
      const app = await start(() => createJob(protocol).execute());
      await wire.answer('start', { id: 7 });
      await wire.arrived('poll');
      await app.go('/b');
      await wire.closed('poll');
      await wire.reply('cancel-7', { status: 204 });
      expect([await app.cancelled, app.errors]).toEqual(['cancel-done', []]);
      expect(app.seen.map(({ keepalive }) => keepalive)).toEqual([
        false,
        false,
        backend === 'fetch',
      ]);
    });

    it('keeps its start open until that names the job', async () => {
      const app = await start(() => createJob(protocol).execute());
      await wire.arrived('start');
      await app.go('/b');
      await wire.answer('start', { id: 8 });
      await wire.reply('cancel-8', { status: 204 });
      expect([await app.cancelled, await wire.log()]).toEqual([
        'cancel-done',
        ['cancel-8 answered', 'start answered'],
      ]);
    });

    it("polls past the browser's cache", async () => {
      const app = await start();
      const url = `${location.origin}/counted/job-${backend}-${Math.random()}`;
      let polls = 0;
      const job = runInInjectionContext(app.ref.injector, () =>
        createJob({
          start: () => url,
          poll: () => (++polls < 3 ? url : undefined),
          cancel: () => undefined,
          pollEvery: 0,
        }),
      );
      expect(await job.execute()).toEqual([3]);
    });
  });
}
