import { APP_ID, PLATFORM_ID } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { provideRequestAborter, withTabSync } from 'ngx-request-aborter';
import { liveApp } from '../../../testing/live-app';
import { nextTask } from '../../../testing/promises';
import { provideChangeDetection } from '../../../testing/set-up';

describe('withTabSync', () => {
  let channel;
  let open: jasmine.Spy;
  const start = (providers: unknown[] = []) =>
    liveApp({ cache: { name: 'servers' } }, { features: [withTabSync()], providers });

  beforeEach(() => {
    channel = jasmine.createSpyObj(['postMessage', 'close']);
    open = spyOn(window, 'BroadcastChannel').and.returnValue(channel);
  });

  it("sends a write's names in one message, on the app's own channel, until the app ends", async () => {
    const { api, service, confirm } = start([{ provide: APP_ID, useValue: 'shop' }]);
    api.save({ secret: 1 });
    await confirm();
    service.cache.clear();
    TestBed.resetTestingModule();
    await nextTask();
    expect(open).toHaveBeenCalledOnceWith('ngx-request-aborter:shop');
    expect(channel.postMessage.calls.allArgs()).toEqual([[['/s/:id', 'servers']], [[null]]]);
    expect(channel.close).toHaveBeenCalledTimes(1);
  });

  it('takes what another tab sends, and sends nothing back', async () => {
    const { panel, answer, causes } = start();
    const ref = panel();
    await answer('old');
    channel.onmessage({ data: ['servers'] });
    await answer('new');
    expect([ref.value(), causes()]).toEqual(['new', ['invalidated in another tab: servers']]);
    channel.onmessage({ data: [null] });
    await nextTask();
    expect([ref.value(), channel.postMessage.calls.count()]).toEqual([undefined, 0]);
  });

  it('empties the storage of a tab that has not used the service yet', () => {
    const key = `ngx-request-aborter:"servers":${'0'.repeat(32)}`;
    sessionStorage.setItem(key, '{}');
    const providers = [provideChangeDetection(), provideRequestAborter(withTabSync())];
    TestBed.configureTestingModule({ providers }).inject(APP_ID);
    channel.onmessage({ data: [null] });
    expect(sessionStorage.getItem(key)).toBeNull();
  });

  it('ignores a malformed message', async () => {
    const { panel, answer, reads, errors } = start();
    const ref = panel();
    await answer('old');
    for (const data of [null, 'servers', {}, [1], ['servers', {}], [undefined], new Array(1)]) {
      channel.onmessage({ data });
    }
    expect([await reads(), ref.value(), errors]).toEqual([[], 'old', []]);
  });

  it('leaves the app working in a browser that gives no channel', async () => {
    open.and.throwError(new TypeError('BroadcastChannel is not a constructor'));
    const { service, panel, answer } = start();
    const ref = panel();
    await answer('old');
    service.cache.invalidate('servers');
    await answer('new');
    expect(ref.value()).toBe('new');
  });

  it('opens no channel on the server', () => {
    start([{ provide: PLATFORM_ID, useValue: 'server' }]);
    expect(open).not.toHaveBeenCalled();
  });
});
