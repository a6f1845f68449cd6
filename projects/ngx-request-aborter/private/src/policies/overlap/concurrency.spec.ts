import { TestBed } from '@angular/core/testing';
import { withDefaults } from 'ngx-request-aborter';
import { createStream } from 'ngx-request-aborter/stream';
import { policyApp } from '../../../../testing/policy-app';
import { nextTask } from '../../../../testing/promises';

describe('concurrency', () => {
  function start(config = {}, options?) {
    const app = policyApp(options);
    const api = app.items({ overlap: 'queue', concurrency: 3, ...config });
    const open = new Map();
    /** The ids that were sent since the last look. */
    const sentIds = async () => {
      await nextTask();
      const requests = app.sent();
      for (const each of requests) open.set(each.request.body.id, each);
      return requests.map(({ request }) => request.body.id);
    };
    const save = (ids: number[], view = api) => ids.map((id) => view.save({ id }));
    return { api, save, sentIds, finish: (id: number) => open.get(id).flush({}) };
  }

  it('lets that many calls of a lane run, and starts the next whichever of them ends', async () => {
    const { save, sentIds, finish } = start();
    save([1, 2, 3, 4, 5, 6]);
    expect(await sentIds()).toEqual([1, 2, 3]);
    finish(2);
    expect(await sentIds()).toEqual([4]);
    finish(4);
    finish(1);
    expect(await sentIds()).toEqual([5, 6]);
  });

  it('lets no new call pass one that waits for a place that has just come free', async () => {
    const { save, sentIds, finish } = start({ concurrency: 2 });
    save([1, 2, 3]);
    await sentIds();
    finish(1);
    finish(2);
    save([4]);
    expect(await sentIds()).toEqual([3, 4]);
  });

  it('skips a waiting call that is aborted, and sends none after abortAll()', async () => {
    const { api, save, sentIds } = start({ concurrency: 2 });
    const handles = save([1, 2, 3, 4, 5]);
    await sentIds();
    handles[2].abort();
    expect(await sentIds()).toEqual([]);
    handles[0].abort();
    expect(await sentIds()).toEqual([4]);
    api.abortAll();
    expect(await sentIds()).toEqual([]);
  });

  it('counts each lane apart', async () => {
    const { api, save, sentIds } = start({ concurrency: 2 });
    save([1, 2, 3]);
    save([4, 5, 6], api.with({ lane: 'other' }));
    expect(await sentIds()).toEqual([1, 2, 4, 5]);
  });

  it('keeps the order when views differ in it', async () => {
    const { api, save, sentIds, finish } = start();
    save([1, 2], api.with({ concurrency: 1 }));
    save([3]);
    expect(await sentIds()).toEqual([1]);
    finish(1);
    expect(await sentIds()).toEqual([2, 3]);
  });

  it('may be Infinity, and is idle where a view leaves the queue', async () => {
    const { api, save, sentIds } = start({ concurrency: 1 });
    save([1, 2], api.with({ concurrency: Infinity }));
    save([3], api.with({ overlap: 'all' }));
    expect(await sentIds()).toEqual([1, 2, 3]);
  });

  it("takes its 'queue' from the app's defaults", async () => {
    const { save, sentIds } = start(
      { overlap: undefined },
      { features: [withDefaults({ overlap: 'queue' })] },
    );
    save([1, 2, 3, 4]);
    expect(await sentIds()).toEqual([1, 2, 3]);
  });

  it('is refused if it is no count, has no queue, or is for a stream', () => {
    const { items } = policyApp();
    for (const concurrency of [0, 1.5, '3']) {
      expect(() => items({ overlap: 'queue', concurrency } as never)).toThrowError(
        /"concurrency" must be a whole number, 1 or more/,
      );
    }
    const needsQueue = /"concurrency" needs overlap: "queue" beside it/;
    expect(() => items({ concurrency: 3 })).toThrowError(needsQueue);
    expect(() => items({ overlap: 'latest' }).with({ concurrency: 3 })).toThrowError(needsQueue);
    const config: any = { url: '/log', format: 'sse', concurrency: 2 };
    expect(() => TestBed.runInInjectionContext(() => createStream(config))).toThrowError(
      /takes no "concurrency"/,
    );
  });
});
