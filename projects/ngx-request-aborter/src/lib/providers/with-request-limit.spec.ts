import { createEnvironmentInjector } from '@angular/core';
import { provideRequestAborter, withRequestLimit } from 'ngx-request-aborter';
import { withRouteAbort } from 'ngx-request-aborter/router';
import { stopApps } from '../../../testing/start-app';
import { startYieldApp } from '../../../testing/yield-app';

describe("withRequestLimit in a route's providers", () => {
  afterEach(stopApps);

  for (const features of [[withRequestLimit(2)], []]) {
    it(`leaves the app ${features.length ? 'its limit' : 'without one'}, and warns`, async () => {
      const warn = spyOn(console, 'warn');
      const app = await startYieldApp({}, { features: [withRouteAbort(), ...features] });
      createEnvironmentInjector([provideRequestAborter(withRequestLimit(1))], app.ref.injector);
      ['one', 'two', 'three'].forEach((name) => app.root.read(name));
      expect(app.network.open.length).toBe(features.length ? 2 : 3);
      expect(warn).toHaveBeenCalledOnceWith(
        jasmine.stringMatching(/withRequestLimit\(1\) does nothing in a route/),
      );
    });
  }
});
