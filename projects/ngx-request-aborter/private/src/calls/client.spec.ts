import { provideHttpClient, withFetch, withRequestsMadeViaParent } from '@angular/common/http';
import { createEnvironmentInjector } from '@angular/core';
import { isAbortError } from 'ngx-request-aborter';
import { Caller } from '../../../testing/pages';
import { reasonOf } from '../../../testing/promises';
import { stopApps } from '../../../testing/start-app';
import { startAppOnWire, wire } from '../../../testing/wire';

describe("A route's own HttpClient, once its injector is destroyed,", () => {
  afterEach(stopApps);

  async function leaveTwoSaves(feature) {
    const app = await startAppOnWire('XHR');
    const route = createEnvironmentInjector([provideHttpClient(feature), Caller], app.ref.injector);
    const caller = route.get(Caller);
    const [first, second] = ['first', 'second'].map((name) =>
      caller.write(name, { overlap: 'queue' }),
    );
    const failure = reasonOf(second);
    await wire.arrived('first');
    route.destroy();
    return { first, failure, caller };
  }

  function expectLoud(error) {
    expect(isAbortError(error)).toBeFalse();
    expect(error.message).toMatch(/^POST \/:name was not sent, as the injector of its HttpClient/);
    expect(error.message).toContain('move provideHttpClient() to the root');
  }

  it('ends the write that it has sent, and fails the next with the cause and the fix', async () => {
    const { first, failure, caller } = await leaveTwoSaves(withRequestsMadeViaParent());
    await wire.answer('first', 1);
    expect(await first).toBe(1);
    expectLoud(await failure);
    expectLoud(await reasonOf(caller.write('late')));
    expect(await wire.log()).toEqual(['first answered']);
  });

  it('fails a waiting write as loudly if it has a fetch backend of its own', async () => {
    expectLoud(await (await leaveTwoSaves(withFetch())).failure);
  });
});
