import { HttpBackend, HttpClient, provideHttpClient, withInterceptors } from '@angular/common/http';
import { TestBed } from '@angular/core/testing';
import { provideRouter, Router } from '@angular/router';
import {
  provideRequestAborter,
  RequestAborterService,
  requestAborterInterceptor,
  requestContext,
} from 'ngx-request-aborter';
import { withRouteAbort } from 'ngx-request-aborter/router';
import { FakeNetwork, record } from '../../testing/fake-network';
import { provideChangeDetection } from '../../testing/set-up';
import { openPanel, useFakeClock } from '../testing/open-panel';

/** An app on the page `/a`, whose server takes three requests at once. */
async function start() {
  TestBed.configureTestingModule({
    providers: [
      provideChangeDetection(),
      provideHttpClient(
        withInterceptors([requestAborterInterceptor({ connections: 3, resend: true })]),
      ),
      { provide: HttpBackend, useFactory: () => new FakeNetwork() },
      provideRouter(['a', 'b'].map((path) => ({ path, children: [] }))),
      provideRequestAborter(withRouteAbort()),
    ],
  });
  const network = TestBed.inject(HttpBackend) as FakeNetwork;
  const go = (url: string) => TestBed.inject(Router).navigateByUrl(url);
  const get = (name: string, init = {}) => record(TestBed.inject(HttpClient).get(`/${name}`, init));
  const panel = openPanel();
  await go('/a');
  return { network, go, get, panel };
}

describe('The inspector, with plain requests', () => {
  useFakeClock();

  it('marks them, and offers Abort only for one that asked for it', async () => {
    const { network, get, panel } = await start();
    TestBed.inject(RequestAborterService).createResource({ url: '/own' }).get();
    get('usual');
    const asked = get('asked', { context: requestContext({ onLeave: 'abort' }) });
    expect(panel.render().column('.url, .tag, button')).toEqual([
      '/asked | plain | Abort',
      '/usual | plain',
      '/own | Abort',
    ]);

    panel.press('Abort GET /asked');
    expect(asked.seen).toEqual(['complete']);
    expect(network.open).toEqual(['own', 'usual']);
  });

  it("counts apart those that an owner's Abort would not reach", async () => {
    const { go, get, panel } = await start();
    get('usual');
    get('asked', { context: requestContext({ onLeave: 'abort' }) });
    expect(panel.render().owners()).toEqual(['app 1 pending 1 plain', '  /a 1 pending 1 plain']);

    expect(panel.press('Abort scope /a').owners()).toEqual(['app 1 plain', '  /a 1 plain']);
    expect(panel.button('Abort scope')).toBeUndefined();
    expect(panel.element.contains(document.activeElement)).toBeTrue();

    await go('/b');
    expect(panel.render().owners()).toEqual(['app 1 plain', '  /b', '/a gone 1 plain']);
    expect(panel.button('Abort scope /a')).toBeUndefined();
  });

  it('tells how often and how long one yielded, and draws it on the bar', async () => {
    const { network, go, get, panel } = await start();
    const outcome = () => panel.render().outcomes().at(-1);
    async function crowdOut(ms: number) {
      const wanted = ['x', 'y', 'z'].map((name) => get(name));
      await Promise.resolve();
      panel.render();
      jasmine.clock().tick(ms);
      const meanwhile = panel.outcomes().at(-1);
      expect(panel.button('Pending').textContent).toContain('4');
      wanted.forEach(({ subscription }) => subscription.unsubscribe());
      await Promise.resolve();
      return meanwhile;
    }
    get('old');
    await go('/b');

    jasmine.clock().tick(100);
    expect(await crowdOut(200)).toBe('yielding | plain | yielded 1× for 200 ms');
    jasmine.clock().tick(200);
    expect(outcome()).toBe('pending | plain | yielded 1× for 200 ms');
    await crowdOut(300);
    jasmine.clock().tick(200);
    void network.answer('old');
    expect(outcome()).toBe('done | plain | yielded 2× for 500 ms');

    const spans = panel.rows().at(-1)!.querySelectorAll<HTMLElement>('.wait[data-kind=yield]');
    expect([...spans].map(({ style }) => [style.left, style.width])).toEqual([
      ['10%', '20%'],
      ['50%', '30%'],
    ]);
  });

  it('tells of an answer that waits for an older read', async () => {
    const { network, go, get, panel } = await start();
    const outcome = () => panel.render().outcomes()[0];
    ['x', 'y', 'list?old'].forEach((name) => get(name));
    await go('/b');
    get('other');
    await Promise.resolve();
    get('list?new');
    await network.answer('list?new');
    jasmine.clock().tick(300);
    expect(outcome()).toBe('answer held | plain | waited 300 ms for an older read');
    await network.answer('list?old');
    expect(outcome()).toBe('done | plain | waited 300 ms for an older read');
  });
});
