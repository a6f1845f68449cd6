import { provideHttpClient } from '@angular/common/http';
import { provideHttpClientTesting } from '@angular/common/http/testing';
import { ErrorHandler, PLATFORM_ID } from '@angular/core';
import { createApplication } from '@angular/platform-browser';
import { provideRequestAborter, RequestAborterService, withQuietAborts } from 'ngx-request-aborter';
import { collectGarbage } from '../../../testing/collect-garbage';
import { nextTask, reasonOf } from '../../../testing/promises';
import { provideChangeDetection } from '../../../testing/set-up';

describe('withQuietAborts, with one ErrorHandler for all renders of a server,', () => {
  let seen: unknown[];
  let handler: ErrorHandler;
  beforeEach(() => {
    seen = [];
    handler = { handleError: (error) => void seen.push(error) };
  });

  async function startRender() {
    const ref = await createApplication({
      providers: [
        provideChangeDetection(),
        provideHttpClient(),
        provideHttpClientTesting(),
        { provide: PLATFORM_ID, useValue: 'server' },
        { provide: ErrorHandler, useValue: handler },
        provideRequestAborter(withQuietAborts()),
      ],
    });
    const service = ref.injector.get(RequestAborterService);
    return { ref, service, read: () => service.createResource({ url: '/items' }).get() };
  }

  for (const order of ['012', '021', '102', '120', '201', '210']) {
    it(`wraps it once and hides only aborts, when three renders end in the order ${order}`, async () => {
      const renders = [await startRender()];
      const { handleError } = handler;
      renders.push(await startRender(), await startRender());

      for (const index of order) {
        const { ref, read } = renders[+index];
        const reads = [read(), read(), read()];
        const reasons = Promise.all(reads.map(reasonOf));
        reads[0].abort(`Stop ${index}`);
        reads[1].abort(new Error('Stop'));
        ref.destroy();
        for (const reason of await reasons) handler.handleError(reason);
        handler.handleError(index);
      }
      (await startRender()).ref.destroy();
      expect(seen).toEqual([...order]);
      expect(handler.handleError).toBe(handleError);
    });
  }

  it('wraps a handleError that has replaced its own', async () => {
    (await startRender()).ref.destroy();
    handler.handleError = (error) => void seen.push(`Then ${error}`);
    const { ref, read } = await startRender();
    const reason = reasonOf(read());
    ref.destroy();
    handler.handleError(await reason);
    handler.handleError('other');
    expect(seen).toEqual(['Then other']);
  });

  it('keeps neither a render nor the reason of its abort', async () => {
    async function render() {
      const { ref, read } = await startRender();
      const reason = { user: 'Ada' };
      read().abort(reason);
      ref.destroy();
      return [new WeakRef(ref.injector), new WeakRef(reason)];
    }
    const renders: WeakRef<object>[][] = [];
    for (let count = 0; count < 20; count++) renders.push(await render());
    await nextTask();
    await collectGarbage();
    // An engine may keep a few by chance, from what is left on its stack.
    expect(renders.filter((refs) => refs.some((ref) => ref.deref())).length).toBeLessThan(5);
  });

  it('remembers only the last 1,000 reasons that are no objects', async () => {
    const { ref, read } = await startRender();
    for (let reason = 0; reason <= 1000; reason++) read().abort(reason);
    ref.destroy();
    for (const reason of [0, 1, 1000]) handler.handleError(reason);
    expect(seen).toEqual([0]);
  });
});
