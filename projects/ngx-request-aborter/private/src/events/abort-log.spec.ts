import { ErrorHandler } from '@angular/core';
import { requestMutation, requestResource, withQuietAborts } from 'ngx-request-aborter';
import { nextTask } from '../../../testing/promises';
import { type App, startApp, stopApps } from '../../../testing/start-app';

describe("The reason of one app's abort", () => {
  afterEach(stopApps);

  function abortWith(reason: unknown, { service }: App) {
    service.createResource({ url: '/read' }).get();
    service.abortAll(reason);
  }

  it("is a failure in another app's load and mutation", async () => {
    const [one, other] = [await startApp(), await startApp()];
    const { injector } = other.ref;
    let fail!: (error: unknown) => void;
    const work = new Promise((_, reject) => (fail = reject));
    const user = requestResource({ loader: () => work, injector });
    const save = requestMutation({ run: () => work, injector });
    other.ref.tick();
    save.run();
    abortWith('logout', one);
    fail('logout');
    await nextTask();
    expect([user.error()?.message, save.error()?.message]).toEqual(['logout', 'logout']);
  });

  it("reaches another app's ErrorHandler", async () => {
    const features = [withQuietAborts()];
    const [one, other] = [await startApp({ features }), await startApp({ features })];
    const expired = new Error('The session has expired');
    abortWith(expired, one);
    for (const { ref } of [one, other]) ref.injector.get(ErrorHandler).handleError(expired);
    expect([one.errors, other.errors]).toEqual([[], [expired]]);
  });
});
