import { Component, inject, input } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { provideLocationMocks } from '@angular/common/testing';
import {
  BaseRouteReuseStrategy,
  provideRouter,
  Router,
  RouteReuseStrategy,
  RouterOutlet,
  withComponentInputBinding,
} from '@angular/router';
import { RequestAborterService, requestResource } from 'ngx-request-aborter';
import { withRouteAbort } from 'ngx-request-aborter/router';
import { nextTask } from '../../../testing/promises';
import { setUp } from '../../../testing/set-up';

@Component({ template: '{{ server.value() }} {{ server.status() }} {{ list.status() }}' })
class Page {
  readonly id = input<string>();
  readonly api = inject(RequestAborterService).createResource<string>({ url: '/s/:id' });
  readonly server = requestResource({
    params: this.id,
    loader: ({ params }) => this.api.get({ id: params }),
    pollEvery: 1000,
  });
  readonly list = requestResource({ loader: () => this.api.get() });
}

@Component({ template: '<router-outlet />', imports: [RouterOutlet] })
class Shell {}

/** Keeps the page under `/kept` when it is left. */
class KeepPage extends BaseRouteReuseStrategy {
  stored = null;
  override shouldDetach = (route) => route.url[0]?.path === 'kept';
  override shouldAttach = (route) => this.shouldDetach(route) && !!this.stored;
  override store = (_route, handle) => void (this.stored = handle);
  override retrieve = (route) => (this.shouldDetach(route) ? this.stored : null);
}

describe('requestResource on a route', () => {
  beforeEach(() => jasmine.clock().install());
  afterEach(() => jasmine.clock().uninstall());

  async function open(url: string) {
    const routes = [
      { path: 'plain/:id', component: Page },
      { path: 'kept/:id', component: Page },
      { path: 'away', children: [] },
    ];
    const app = setUp({
      features: [withRouteAbort()],
      providers: [
        provideRouter(routes, withComponentInputBinding()),
        provideLocationMocks(),
        { provide: RouteReuseStrategy, useValue: new KeepPage() },
      ],
    });
    const fixture = TestBed.createComponent(Shell);
    fixture.autoDetectChanges();
    const log: string[] = [];
    app.service.events.subscribe(({ type, url, reason }) =>
      log.push(type === 'abort' ? `${(reason as any).kind} ${url}` : `${type} ${url}`),
    );
    /** What happened since the last look. */
    const pass = async (ms = 0) => {
      jasmine.clock().tick(ms);
      for (let round = 0; round < 2; round++) {
        await nextTask();
        TestBed.tick();
      }
      return log.splice(0).sort();
    };
    const go = async (to: string) => {
      await TestBed.inject(Router).navigateByUrl(to);
      return pass();
    };
    const answerAll = () => {
      app.sent().forEach((request) => request.cancelled || request.flush(request.request.url));
      return pass();
    };
    await go(url);
    return { go, pass, answerAll, text: () => fixture.nativeElement.textContent.trim() };
  }

  it('loads once for new route params, and again what the navigation cut short', async () => {
    const { go, answerAll, text } = await open('/plain/1');
    expect(await go('/plain/2')).toEqual([
      'navigation /s',
      'navigation /s/1',
      'start /s',
      'start /s/2',
    ]);
    expect(text()).toBe('loading loading');
    await answerAll();
    expect(text()).toBe('/s/2 resolved resolved');
  });

  it('has an owner that is named after the route, as the page has no selector', async () => {
    const { go } = await open('/away');
    const owners = new Set();
    TestBed.inject(RequestAborterService).events.subscribe(({ owner }) => owners.add(owner));
    await go('/plain/1');
    expect([...owners]).toEqual(['ng-component in /plain/:id']);
  });

  it('is aborted for good when its page is left', async () => {
    const { go, pass } = await open('/plain/1');
    expect(await go('/away')).toEqual(['navigation /s', 'navigation /s/1']);
    expect(await pass(5000)).toEqual([]);
  });

  it('loads again when a page that was detached in mid-load returns', async () => {
    const { go, pass, answerAll, text } = await open('/kept/1');
    expect(await go('/away')).toEqual(['navigation /s', 'navigation /s/1']);
    expect(await pass(5000)).toEqual([]);
    expect(await go('/kept/1')).toEqual(['start /s', 'start /s/1']);
    await answerAll();
    expect(text()).toBe('/s/1 resolved resolved');
  });

  it('does not poll while detached, and catches up on return', async () => {
    const { go, pass, answerAll, text } = await open('/kept/1');
    await answerAll();
    await go('/away');
    expect(await pass(5000)).toEqual([]);
    expect(await go('/kept/1')).toEqual(['start /s/1']);
    expect(text()).toBe('/s/1 reloading resolved');
    await answerAll();
    expect(await pass(1000)).toEqual(['start /s/1']);
  });
});
