import {
  HttpClient,
  HttpErrorResponse,
  provideHttpClient,
  withFetch,
  withInterceptors,
} from '@angular/common/http';
import { createEnvironmentInjector, VERSION } from '@angular/core';
import { requestAborterInterceptor, requestContext, requestMutation } from 'ngx-request-aborter';
import { firstValueFrom } from 'rxjs';
import { record } from '../../../testing/fake-network';
import { reasonOf } from '../../../testing/promises';
import { stopApps } from '../../../testing/start-app';
import { startAppOnWire, wire } from '../../../testing/wire';
import { startYieldApp } from '../../../testing/yield-app';

const using = (options) => ({ context: requestContext(options) });

describe('A plain request', () => {
  afterEach(stopApps);

  it('fails when its signal times out, also in the eyes of a mutation', async () => {
    const app = await startYieldApp();
    const init = using({ signal: AbortSignal.timeout(1) });
    const run = () => firstValueFrom(app.http.put('/write', {}, init));
    const mutation = requestMutation({ run, injector: app.ref.injector });
    await reasonOf(mutation.run());
    expect([mutation.error()?.name, app.events.at(-1)?.type]).toEqual(['TimeoutError', 'error']);
  });

  for (const isSentAgain of [false, true]) {
    it(`keeps the deadline of HttpClient's timeout when it is held${isSentAgain ? ' and sent again' : ''}`, async () => {
      const app = await startYieldApp({ connections: 1 });
      jasmine.clock().install().mockDate();
      try {
        app.get('wire');
        const { seen } = app.get('old', { timeout: 600 });
        jasmine.clock().tick(200);
        await app.setOff('/b');
        await app.ask('new');
        if (isSentAgain) await app.answerAll(['wire', 'new']);
        jasmine.clock().tick(399);
        expect([seen, app.yielded()]).toEqual([[], ['/old']]);
        jasmine.clock().tick(1);
        expect(seen).toEqual([jasmine.any(HttpErrorResponse)]);
        expect([seen[0].status, seen[0].error.name]).toEqual([0, 'TimeoutError']);
        expect(app.network.open).not.toContain('old');
      } finally {
        jasmine.clock().uninstall();
      }
    });
  }

  for (const rules of [undefined, { retry: 1, share: true }]) {
    it(`ends with a route's fetch client that is destroyed, ${rules ? 'with' : 'without'} policies`, async () => {
      const app = await startAppOnWire('XHR');
      const providers = [
        provideHttpClient(withFetch(), withInterceptors([requestAborterInterceptor()])),
      ];
      const injector = createEnvironmentInjector(providers, app.ref.injector);
      const { seen } = record(
        injector.get(HttpClient).get(wire.url('read'), rules && using(rules)),
      );
      await wire.arrived('read');
      const ended = firstValueFrom(app.service.events);
      injector.destroy();
      // Before 22 the backend notices only when the answer comes, and then completes.
      const isSilent = Number(VERSION.major) >= 22;
      await (isSilent ? wire.closed('read') : wire.answer('read', {}));
      await ended;
      expect(app.service.pending()).toBe(0);
      if (isSilent) expect(seen).toEqual([]);
    });
  }
});
