import { Location } from '@angular/common';
import { HttpHandler } from '@angular/common/http';
import { provideLocationMocks } from '@angular/common/testing';
import {
  afterEveryRender,
  ApplicationRef,
  Component,
  computed,
  inject,
  NgZone,
  PLATFORM_ID,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { createMagicAborter, RequestAborterService } from 'ngx-request-aborter';
import { OwnerTree } from 'ngx-request-aborter/private';
import { RequestInspector } from 'ngx-request-aborter/devtools';
import { NEVER } from 'rxjs';
import { collectGarbage } from '../../testing/collect-garbage';
import { nextTask } from '../../testing/promises';
import { setUp } from '../../testing/set-up';
import { mount, openPanel, useFakeClock } from '../testing/open-panel';

/** Its requests never end, and unlike real ones they leave the app stable. */
function start(...providers: unknown[]) {
  const silence = { provide: HttpHandler, useValue: { handle: () => NEVER } };
  const { service } = setUp({ providers: [silence, provideLocationMocks(), ...providers] });
  return { service, api: service.createResource({ url: '/api' }) };
}

/** Wraps the fake clock, whose removal takes the wrappers along. A spy would put it back. */
function countIntervals(): () => number {
  const { setInterval, clearInterval } = window;
  const running = new Set();
  window.setInterval = (work, ms) => {
    const id = setInterval(work, ms);
    running.add(id);
    return id;
  };
  window.clearInterval = (id) => (running.delete(id), clearInterval(id));
  return () => running.size;
}

describe('The inspector', () => {
  it('lets the app become stable while a request is pending', async () => {
    const { api } = start();
    const panel = openPanel();
    TestBed.inject(NgZone).run(() => api.get());
    await TestBed.inject(ApplicationRef).whenStable();
    expect(panel.outcomes()).toEqual(['pending']);
  });

  it('shows a call made in a template that is checked after its own', () => {
    @Component({
      imports: [RequestInspector],
      template: '<ngx-request-inspector /> @if (true) { {{ load() }} }',
    })
    class Page {
      readonly #api = inject(RequestAborterService).createResource({ url: '/late' });
      readonly load = computed(() => this.#api.get().abort());
    }
    start();
    const element = mount(Page).location.nativeElement;
    TestBed.tick();
    expect(element.querySelector('ol').textContent).toContain('aborted: manual');
  });

  it('holds nothing of a request that has ended', async () => {
    const { service } = start();
    const panel = openPanel();
    const refs = (() => {
      const [scope, body, reason] = [createMagicAborter(), { a: 1 }, { why: 'done' }];
      const handle = service.createResource({ url: '/api', scope }).save(body);
      const [call] = TestBed.inject(OwnerTree).requests.all;
      panel.render();
      handle.abort(reason);
      return Object.entries({ scope, body, reason, handle, call }).map(
        ([name, value]) => [name, new WeakRef(value)] as const,
      );
    })();
    panel.render();
    await TestBed.inject(ApplicationRef).whenStable();
    await nextTask();
    await collectGarbage();

    expect(refs.filter(([, ref]) => ref.deref()).map(([name]) => name)).toEqual([]);
    expect(panel.outcomes()).toEqual(['aborted: manual | { why: done }']);
  });

  it("follows the page's colour scheme, and fits a phone", () => {
    const { api } = start();
    const { element, render } = openPanel();
    api.get({ q: 'long'.repeat(100) }).abort('long'.repeat(100));
    api.get();
    render();
    const page = document.body.appendChild(document.createElement('div'));
    page.append(element);
    const backgroundIn = (scheme: string) => {
      page.style.cssText = `width: 320px; color-scheme: ${scheme}`;
      return getComputedStyle(element).backgroundColor;
    };

    expect(backgroundIn('dark')).not.toBe(backgroundIn('light'));
    const panes = [element, ...element.querySelectorAll('.owners, .requests')];
    expect(panes.map((pane) => pane.scrollWidth - pane.clientWidth)).toEqual([0, 0, 0]);
    page.remove();
  });

  describe('over time', () => {
    useFakeClock();

    it('runs one timer, and only while a request is pending', () => {
      const { api } = start();
      const running = countIntervals();
      openPanel().render();
      expect(running()).toBe(0);

      const [first, second] = [api.get(), api.get()];
      first.abort();
      expect(running()).toBe(1);
      second.abort();
      expect(running()).toBe(0);
    });

    it('moves its bars without making the app render', async () => {
      const { api } = start();
      const panel = openPanel();
      const rendered = jasmine.createSpy();
      TestBed.runInInjectionContext(() => afterEveryRender(rendered));
      api.get();
      panel.render();
      await nextTask();
      rendered.calls.reset();

      jasmine.clock().tick(700);
      await nextTask();
      expect(panel.column('.duration')).toEqual(['700 ms']);
      expect(rendered).not.toHaveBeenCalled();
    });

    it('leaves no timer and no listener behind, and aborts nothing, when it is closed', async () => {
      const { api, service } = start();
      const running = countIntervals();
      api.get();
      const panel = openPanel().render();
      const { events, root } = TestBed.inject(OwnerTree);
      const { activity } = events;
      expect([running(), activity.observed]).toEqual([1, true]);

      panel.close();
      const looks = spyOnProperty(root, 'ɵchildren').and.callThrough();
      mount(Blank);
      TestBed.tick();
      TestBed.inject(Location).go('/elsewhere');
      await nextTask();
      expect([running(), activity.observed, service.pending()]).toEqual([0, false, 1]);
      expect(looks).not.toHaveBeenCalled();
    });

    it('renders empty on the server, and starts nothing there', () => {
      const { api } = start({ provide: PLATFORM_ID, useValue: 'server' });
      const running = countIntervals();
      api.get();
      const panel = openPanel();
      api.get();
      expect(panel.render().rows()).toEqual([]);
      expect(panel.element.textContent).toContain('Requests appear here');
      expect([running(), TestBed.inject(OwnerTree).events.activity.observed]).toEqual([0, false]);
    });
  });
});

@Component({ template: '' })
class Blank {}
