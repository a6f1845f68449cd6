import { provideLocationMocks } from '@angular/common/testing';
import { ApplicationRef, Component, inject, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { provideRouter, Router, RouterOutlet, type Routes } from '@angular/router';
import { createMagicAborter, injectAbortScope, RequestAborterService } from 'ngx-request-aborter';
import { withRouteAbort } from 'ngx-request-aborter/router';
import { nextTask } from '../../testing/promises';
import { setUp } from '../../testing/set-up';
import { mount, openPanel, useFakeClock } from '../testing/open-panel';

@Component({ selector: 'app-card', template: '' })
class Card {
  readonly scope = injectAbortScope();
  readonly api = inject(RequestAborterService).createResource({ url: '/card' });
}

@Component({ selector: 'app-chart', template: '' })
class Chart {
  constructor() {
    inject(RequestAborterService).createResource({ url: '/chart', share: true }).get();
  }
}

@Component({
  imports: [Card, RouterOutlet],
  template: '@if (showsCard()) {<app-card />} <router-outlet />',
})
class Shell {
  readonly showsCard = signal(false);
}

function start(routes: Routes = []) {
  const app = setUp({
    features: [withRouteAbort()],
    providers: [provideRouter(routes), provideLocationMocks()],
  });
  const shell = mount(Shell).instance;
  return { ...app, shell, router: TestBed.inject(Router), panel: openPanel().render() };
}

const stable = () => TestBed.inject(ApplicationRef).whenStable();

describe("The inspector's owner tree", () => {
  it('follows routes and components that make no request', async () => {
    const { router, shell, panel } = start([
      { path: 'a', children: [{ path: ':id', component: Card }] },
      { path: 'b', component: Card },
    ]);
    expect(panel.owners()).toEqual(['app']);

    await router.navigateByUrl('/a/1');
    await stable();
    expect(panel.owners()).toEqual(['app', '  /a', '    /a/:id', '      app-card']);

    await router.navigateByUrl('/b');
    shell.showsCard.set(true);
    await stable();
    expect(panel.owners()).toEqual(['app', '  /b', '    app-card', '  app-card (2)']);

    shell.showsCard.set(false);
    await stable();
    expect(panel.owners()).toEqual(['app', '  /b', '    app-card']);
  });

  it('follows a route that renders nothing', async () => {
    const { router, panel } = start([{ path: 'empty', children: [] }]);
    await stable();
    await router.navigateByUrl('/empty');
    await stable();
    expect(panel.owners()).toEqual(['app', '  /empty']);
  });

  it('shows a request that one page hands over and the next joins', async () => {
    const { router, panel } = start([
      { path: 'a', component: Chart },
      { path: 'b', component: Chart },
    ]);
    await router.navigateByUrl('/a');
    await router.navigateByUrl('/b');
    expect(panel.render().outcomes()).toEqual([
      'pending | joined',
      'aborted: navigation | handed over | The page was left',
    ]);
    expect(panel.owners()).toEqual(['app 1 pending', '  /b 1 pending', '    app-chart 1 pending']);
  });

  it('does not say "handed over" of a read that the next page did not take', async () => {
    const { router, panel } = start([
      { path: 'a', component: Chart },
      { path: 'b', component: Card },
      { path: 'c', component: Chart },
    ]);
    await router.navigateByUrl('/a');
    await router.navigateByUrl('/b');
    panel.render();
    await router.navigateByUrl('/c');
    expect(panel.render().outcomes()).toEqual([
      'pending',
      'aborted: navigation | The page was left',
    ]);
  });

  it('aborts a scope with its button: all below it, writes too, and nothing beside it', async () => {
    const { router, service, sent, panel } = start([{ path: 'a', component: Chart }]);
    await router.navigateByUrl('/a');
    service.createResource({ url: '/write' }).save({});
    service.createResource({ url: '/session', scope: 'app' }).get();
    panel.render().press('Abort scope /a');

    expect(sent().map((request) => request.cancelled)).toEqual([true, true, false]);
    expect(panel.owners()).toEqual(['app 1 pending', '  /a', '    app-chart']);
    expect(panel.column('.message')[1]).toBe('Aborted in the inspector');
  });

  it("stops the app's reads with a button, and spares its writes and its own calls", () => {
    const { service, sent, panel } = start();
    const { api } = mount(Card).instance;
    api.get();
    api.save({});
    service.createResource({ url: '/session', scope: 'app' }).get();
    panel.press('Stop reads');
    expect(sent().map((request) => request.cancelled)).toEqual([true, false, false]);
  });

  it('lists a destroyed component for as long as its write goes on', () => {
    const { panel } = start();
    const card = mount(Card);
    card.instance.api.get();
    card.instance.api.save({});
    card.destroy();
    expect(panel.render().owners()).toEqual(['app 1 pending', 'app-card gone 1 pending']);
    expect(panel.column('.status')).toEqual(['pending', 'aborted: destroyed']);

    expect(panel.press('Abort scope app-card').owners()).toEqual(['app']);
    expect(panel.element.contains(document.activeElement)).toBeTrue();
  });

  it("lists the app's own aborters once each, in the tree or outside it", () => {
    const { service, panel } = start();
    const [inside, outside] = [createMagicAborter(), createMagicAborter()];
    mount(Card).instance.scope.addChildAborter(inside);
    service.root.addChildAborter(inside);
    for (const scope of [inside, outside]) service.createResource({ url: '/api', scope }).get();
    expect(panel.render().owners()).toEqual([
      'app 2 pending',
      '  app-card 1 pending',
      '    custom 1 pending',
      'custom (2) 1 pending',
    ]);
  });

  it('highlights the requests of the owner that is pointed at', () => {
    const { panel } = start();
    for (const card of [mount(Card), mount(Card)]) card.instance.api.get();
    const highlightsAt = (index: number) => {
      const line = panel.render().element.querySelectorAll('ul > li')[index];
      line.dispatchEvent(new Event('pointerenter'));
      return panel
        .render()
        .rows()
        .map((row) => row.matches('.highlighted'));
    };
    expect(highlightsAt(1)).toEqual([false, true]);
    expect(highlightsAt(2)).toEqual([true, false]);
    expect(highlightsAt(0)).toEqual([true, true]);
  });

  it('gives namesakes a number that stays, the same in the tree and in the rows', () => {
    const { panel } = start();
    const cards = [mount(Card), mount(Card), mount(Card)];
    for (const index of [2, 0, 1]) cards[index].instance.api.get().abort();
    const rows = ['app-card (2)', 'app-card', 'app-card (3)'];
    expect(panel.render().column('.owner')).toEqual(rows);

    cards[1].destroy();
    expect(panel.render().owners()).toEqual(['app', '  app-card', '  app-card (3)']);
    expect(panel.column('.owner')).toEqual(rows);

    mount(Card);
    mount(Card);
    expect(panel.render().owners().slice(3)).toEqual(['  app-card (2)', '  app-card (4)']);
  });

  describe('during a navigation', () => {
    useFakeClock();

    async function startGuarded() {
      let decide!: (allowed: boolean) => void;
      const guard = () => {
        inject(RequestAborterService).createResource({ url: '/rights' }).get();
        return new Promise<boolean>((resolve) => (decide = resolve));
      };
      const { router, panel } = start([
        { path: 'a', children: [] },
        { path: 'b', children: [], canActivate: [guard] },
      ]);
      await router.navigateByUrl('/a');
      const navigation = router.navigateByUrl('/b');
      await nextTask();
      return { panel: panel.render(), finish: (allowed) => (decide(allowed), navigation) };
    }

    it('shows the navigation while it owns a call, and then the page that got the call', async () => {
      const { panel, finish } = await startGuarded();
      expect(panel.owners()).toEqual(['app 1 pending', '  navigation 1 pending', '  /a']);
      expect(panel.column('.owner')).toEqual(['navigation']);

      await finish(true);
      expect(panel.render().owners()).toEqual(['app 1 pending', '  /b 1 pending']);
      expect(panel.column('.owner')).toEqual(['/b']);
    });

    it('notices a new owner even if the app renders nothing', async () => {
      const { panel, finish } = await startGuarded();
      await finish(false);
      jasmine.clock().tick(200);
      await nextTask();
      expect(panel.column('.owner')).toEqual(['/a']);
    });
  });
});
