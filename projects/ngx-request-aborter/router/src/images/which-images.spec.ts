import { NgOptimizedImage } from '@angular/common';
import { provideLocationMocks } from '@angular/common/testing';
import {
  type ApplicationConfig,
  type ApplicationRef,
  Component,
  signal,
  type Type,
} from '@angular/core';
import { createApplication } from '@angular/platform-browser';
import { provideAnimations } from '@angular/platform-browser/animations';
import {
  BaseRouteReuseStrategy,
  provideRouter,
  type Route,
  Router,
  RouteReuseStrategy,
  RouterOutlet,
  withDisabledInitialNavigation,
} from '@angular/router';
import { provideRequestAborter } from 'ngx-request-aborter';
import { withImageAbort } from 'ngx-request-aborter/router';
import { skip } from 'rxjs';
import { keepPages } from '../../../testing/keep-pages';
import { provideChangeDetection } from '../../../testing/set-up';
import { StackOutlet } from '../../../testing/stack-outlet';
import { stopApps } from '../../../testing/start-app';
import { startAppOnWire, wire } from '../../../testing/wire';

const IMAGE = {
  headers: { 'Content-Type': 'image/svg+xml' },
  body: '<svg xmlns="http://www.w3.org/2000/svg" width="20" height="20"/>',
};
const GIF = atob('R0lGODlhAQABAIAAAAAAAP///yH5BAEAAAAALAAAAAABAAEAAAIBRAA7');
const FRAME = {
  headers: { 'Content-Type': 'multipart/x-mixed-replace; boundary=frame' },
  bytes: Array.from(`--frame\r\nContent-Type: image/gif\r\n\r\n${GIF}\r\n`, (c) => c.charCodeAt(0)),
  more: true,
};

const named = (prefix: string, count: number) =>
  Array.from({ length: count }, (_, index) => `${prefix}${index}`);
const all = (names: string[], state: string) => names.map((name) => `${name} ${state}`);
const arrived = (names: string[]) => Promise.all(names.map(wire.arrived));
const closed = (names: string[]) => Promise.all(names.map(wire.closed));
const nextTask = () => new Promise((resolve) => setTimeout(resolve));
const loaded = (image: Element) =>
  new Promise((resolve) => image.addEventListener('load', resolve));

/** The names of the images that each kind of component shows. */
const shown = { page: signal<string[]>([]), other: signal<string[]>([]) };
const IMAGES = '@for (name of names(); track name) {<img alt="" [src]="url(name)" />}';
const IMAGES_AND_OUTLET = `${IMAGES}<router-outlet />`;

class ShowsPage {
  readonly names = shown.page;
  readonly url = wire.url;
}
class ShowsOther extends ShowsPage {
  override readonly names = shown.other;
}

@Component({ selector: 'test-page', template: IMAGES })
class Page extends ShowsPage {}

@Component({ selector: 'test-other', template: IMAGES })
class Other extends ShowsOther {}

@Component({
  selector: 'test-parent',
  imports: [RouterOutlet],
  template: IMAGES_AND_OUTLET,
})
class Parent extends ShowsOther {}

@Component({ template: IMAGES, host: { class: 'page' } })
class NamelessPage extends ShowsPage {}

@Component({ template: IMAGES, host: { class: 'other' } })
class NamelessOther extends ShowsOther {}

@Component({ imports: [RouterOutlet], template: IMAGES_AND_OUTLET })
class NamelessParent extends ShowsOther {}

@Component({
  selector: 'test-below',
  imports: [NgOptimizedImage],
  template: `<p style="margin-top: 20000px">
    @for (name of names(); track name) {
      <img alt="" [ngSrc]="url(name)" width="20" height="20" />
    }
  </p>`,
})
class BelowTheFold extends ShowsPage {}

const isBusy = signal(false);

@Component({ selector: 'test-spinner', template: '@if (isBusy()) {Wait} @else {<ng-content />}' })
class Spinner {
  readonly isBusy = isBusy;
}

@Component({
  selector: 'test-photo',
  imports: [Spinner],
  template:
    '<test-spinner><img alt="" [src]="url(names()[0])" (load)="isBusy.set(false)" /></test-spinner>',
})
class Photo extends ShowsPage {
  readonly isBusy = isBusy;
}

@Component({ selector: 'test-empty', template: '' })
class Empty {}

@Component({
  selector: 'test-layout',
  imports: [RouterOutlet],
  template: '<router-outlet name="side" /><router-outlet />',
})
class Layout {}

@Component({
  selector: 'test-bound',
  imports: [RouterOutlet],
  template: `<router-outlet [name]="'side'" /><router-outlet />`,
})
class BoundLayout {}

@Component({ selector: 'test-ionic', imports: [StackOutlet], template: '<test-stack />' })
class StackLayout {}

describe('which images withImageAbort stops', () => {
  // It stops none there, as `with-image-abort.spec.ts` shows.
  if (navigator.vendor.startsWith('Apple')) return it('none in WebKit', () => pending());

  const SIX = named('i', 6);
  const FIVE = named('i', 5);
  let ref: ApplicationRef;
  let host: HTMLElement;
  /** The images whose source was changed, which shows before the server could tell. */
  let touched: Set<Node>;
  let watcher: MutationObserver;

  const images = () => Array.from(host.querySelectorAll('img'));
  const go = (url: string) => ref.injector.get(Router).navigateByUrl(url);
  /** It needs a connection to the images' origin, as a chunk or a guard's request does. */
  const download = () => fetch(wire.url('chunk'));
  const lazy = (path: string): Route => ({
    path,
    loadChildren: () => download().then(() => [{ path: '', component: Empty }]),
  });
  const PAGES: Route[] = [
    { path: 'page', component: Page },
    { path: 'next', component: Empty },
    lazy('lazy'),
  ];

  async function open(
    url: string,
    routes: Route[],
    {
      page = [] as string[],
      other = [] as string[],
      layout = Layout as Type<unknown>,
      providers = [] as ApplicationConfig['providers'],
    },
  ) {
    shown.page.set(page);
    shown.other.set(other);
    ref = await createApplication({
      providers: [
        provideChangeDetection(),
        provideRouter(routes, withDisabledInitialNavigation()),
        provideLocationMocks(),
        provideRequestAborter(withImageAbort()),
        providers,
      ],
    });
    ref.bootstrap(layout, host.appendChild(document.createElement('div')));
    await go(url);
    await ref.whenStable();
    watcher.observe(host, { subtree: true, attributeFilter: ['src'] });
  }

  async function goWithChunk(url: string) {
    const [hasLanded] = await Promise.all([go(url), wire.answer('chunk', 1)]);
    expect(hasLanded).toBe(true);
  }

  function addImages(names: string[], parent: Element = host) {
    const added = names.map((name) => Object.assign(new Image(), { src: wire.url(name) }));
    parent.append(...added);
    return added;
  }

  async function expectUntouched(kept: Node[]) {
    await nextTask();
    expect(kept.length).toBeGreaterThan(0);
    expect(kept.filter((image) => touched.has(image)).length).toBe(0);
  }

  beforeEach(async () => {
    await startAppOnWire('XHR');
    spyOn(console, 'log');
    host = document.createElement('div');
    document.body.prepend(host);
    touched = new Set();
    watcher = new MutationObserver((records) =>
      records.forEach(({ target }) => touched.add(target)),
    );
  });

  afterEach(async () => {
    watcher.disconnect();
    ref.destroy();
    host.remove();
    stopApps();
    // The images that are left would else keep the next test waiting for connections.
    await startAppOnWire('XHR');
    stopApps();
  });

  describe('none that stays:', () => {
    it("a list's avatars, while the user steps through its child routes", async () => {
      const children = named('child', 5).map((path) => ({
        path,
        component: Empty,
        canActivate: [() => nextTask().then(nextTask)],
      }));
      const avatars = named('a', 12);
      await open('/list', [{ path: 'list', component: Parent, children }], { other: avatars });
      for (const { path } of children) expect(await go(`/list/${path}`)).toBe(true);
      await expectUntouched(images());
      await Promise.all([...images().map(loaded), ...avatars.map((a) => wire.reply(a, IMAGE))]);
      expect(await wire.log()).toEqual(all(avatars, 'answered').sort());
    });

    it("a layout's images, which decode while an unrelated animation runs", async () => {
      await open('/page', PAGES, {});
      const logos = addImages(SIX);
      const decoded = Promise.all(logos.map((logo) => logo.decode()));
      await arrived(SIX);
      host.animate({ opacity: 0.5 }, 1900);
      await go('/next');
      await Promise.all([decoded, ...SIX.map((name) => wire.reply(name, IMAGE))]);
      await expectUntouched(logos);
      expect(await wire.log()).toEqual(all(SIX, 'answered'));
    });

    it("a layout's lazy images, which are not even measured", async () => {
      await open('/page', PAGES, { page: SIX });
      const far = named('far', 100).map((name) =>
        Object.assign(new Image(), { hidden: true, loading: 'lazy', src: wire.url(name) }),
      );
      host.append(...far);
      await arrived(SIX);
      const measure = spyOn(Element.prototype, 'getClientRects').and.callThrough();
      await goWithChunk('/lazy');
      await expectUntouched(far);
      expect(measure).not.toHaveBeenCalled();
    });

    for (const [component, child] of [
      [Parent, Page],
      [NamelessParent, NamelessPage],
    ] as const) {
      for (const [path, url] of [
        ['', ''],
        ['users/:id', '/users/1'],
      ] as const) {
        it(`${component.name} at "${path}", whose child gives way to a lazy one`, async () => {
          const children = [{ path: 'page', component: child }, lazy('lazy')];
          await open(`${url}/page`, [{ path, component, children }], { page: FIVE, other: ['o'] });
          await arrived([...FIVE, 'o']);
          await goWithChunk(`${url.replace('1', '2')}/lazy`);
          await closed(FIVE);
          await expectUntouched(images());
        });
      }
    }

    it("a named outlet's page, beside one of the same tag that goes", async () => {
      const routes = [
        { path: 'page', component: NamelessPage },
        { path: 'chat', component: NamelessOther, outlet: 'side' },
        lazy('lazy'),
      ];
      await open('/page(side:chat)', routes, { page: FIVE, other: ['o'] });
      await arrived([...FIVE, 'o']);
      await goWithChunk('/lazy(side:chat)');
      await closed(FIVE);
      await expectUntouched(images());
    });

    it('a page that the DOM cannot tell from the one that goes', async () => {
      const routes = [
        { path: 'page', component: NamelessPage },
        { path: 'chat', component: NamelessOther, outlet: 'side' },
        ...PAGES,
      ];
      await open('/page(side:chat)', routes, { page: FIVE, other: ['o'], layout: BoundLayout });
      await arrived([...FIVE, 'o']);
      await go('/next(side:chat)');
      await closed(FIVE);
      await expectUntouched(images());
    });

    for (const [how, route, url] of [
      ['a guard refuses at once', { path: 'to', children: [], canActivate: [() => false] }, '/to'],
      ['a redirect leads back to it', { path: 'to', redirectTo: 'page/1' }, '/to'],
      ['only its parameter changes', { path: 'to', children: [] }, '/page/2'],
    ] satisfies [string, Route, string][]) {
      it(`a page, when ${how}`, async () => {
        await open('/page/1', [{ path: 'page/:id', component: Page }, route], { page: SIX });
        await arrived(SIX);
        await go(url);
        await expectUntouched(images());
      });
    }

    it('a page whose `canDeactivate` asks the user, who stays', async () => {
      const ask = () => wire.log().then(() => nextTask().then(() => false));
      await open('/form', [{ path: 'form', component: Page, canDeactivate: [ask] }, ...PAGES], {
        page: SIX,
      });
      await arrived(SIX);
      expect(await go('/next')).toBe(false);
      await expectUntouched(images());
    });

    it('a page that leaves a connection free, when a resolver fails', async () => {
      const fail = () => download().then(() => Promise.reject(new Error('No')));
      const routes = [...PAGES, { path: 'to', component: Empty, resolve: { fail } }];
      await open('/page', routes, { page: FIVE });
      await arrived(FIVE);
      await Promise.all([expectAsync(go('/to')).toBeRejected(), wire.answer('chunk', 1)]);
      await expectUntouched(images());
      expect(await wire.log()).toEqual(['chunk answered', ...all(FIVE, 'open')]);
    });

    it("a page that an outlet like Ionic's keeps in the document", async () => {
      await open('/page', PAGES, { page: SIX, layout: StackLayout });
      await arrived(SIX);
      await go('/next');
      await expectUntouched(images());
    });

    for (const [when, navigate] of Object.entries({
      'with no navigation': () => undefined,
      'at a change of parameter': () => void go('/photo/2'),
    })) {
      it(`a photo that waits behind a spinner until it has loaded, ${when}`, async () => {
        await open('/photo/1', [{ path: 'photo/:id', component: Photo }], { page: ['i0'] });
        const [photo] = images();
        navigate();
        isBusy.set(true);
        await ref.whenStable();
        expect(photo!.isConnected).toBe(false);
        await Promise.all([loaded(photo!), wire.reply('i0', IMAGE)]);
        await ref.whenStable();
        expect(images()).toEqual([photo!]);
      });
    }

    it('a list that is emptied for a moment, some time after a navigation', async () => {
      await open('/next', PAGES, { page: SIX });
      await go('/page');
      await arrived(SIX);
      const old = images();
      shown.page.set([]);
      await ref.whenStable();
      await nextTask();
      expect(old.filter(({ src, isConnected }) => src && !isConnected).length).toBe(6);
      expect(await wire.log()).toEqual(all(SIX, 'open'));
    });

    it('an image that is moved', async () => {
      await open('/page', PAGES, {});
      const [image] = addImages(['i0']);
      await wire.arrived('i0');
      host.prepend(image!);
      await expectUntouched(images());
    });

    it('a request that a new element takes over in the same render', async () => {
      await open('/page', PAGES, {});
      const [old] = addImages(['i0']);
      await wire.arrived('i0');
      old!.remove();
      await Promise.all([...addImages(['i0']).map(loaded), wire.reply('i0', IMAGE)]);
      expect(await wire.log()).toEqual(['i0 answered']);
    });

    it('a finished image of a kept page, also if it has loaded twice', async () => {
      performance.clearResourceTimings();
      await open('/page', PAGES, { page: ['i0'], providers: [keepPages('page')] });
      const [image] = images();
      await Promise.all([loaded(image!), wire.reply('i0', IMAGE)]);
      while (!performance.getEntriesByName(image!.src).length) await nextTask();
      image!.dispatchEvent(new Event('load'));
      await go('/next');
      await nextTask();
      expect(image!.src).toBe(wire.url('i0'));
    });
  });

  describe('all that go:', () => {
    it("a drawer's images, which are hidden until they load, and show when it opens", async () => {
      await open('/page', PAGES, {});
      const drawer = host.appendChild(document.createElement('nav'));
      const icons = addImages(SIX, drawer);
      for (const icon of icons) {
        Object.assign(icon, { hidden: true, onload: () => (icon.hidden = false) });
      }
      await arrived(SIX);
      const navigation = goWithChunk('/lazy');
      drawer.remove();
      await Promise.all([navigation, closed(SIX)]);

      host.append(drawer);
      await Promise.all([...icons.map(loaded), ...SIX.map((name) => wire.reply(name, IMAGE))]);
      expect(icons.filter(({ hidden }) => hidden)).toEqual([]);
    });

    async function openCameras() {
      const reported = new Set<string>();
      const timings = new PerformanceObserver((list) =>
        list.getEntries().forEach(({ name }) => reported.add(name)),
      );
      timings.observe({ type: 'resource' });
      await open('/page', PAGES, { page: SIX });
      // A camera is running once Chromium has reported it, or Firefox has shown a second frame.
      const run = async (camera: HTMLImageElement, index: number) => {
        let frames = 0;
        camera.addEventListener('load', () => frames++);
        while (!camera.complete || !(frames > 1 || reported.has(camera.src))) {
          await wire.reply(`i${index}`, FRAME);
        }
      };
      await Promise.all(images().map(run));
      timings.disconnect();
    }

    it('six cameras, which are `complete`, before a lazy page', async () => {
      await openCameras();
      await goWithChunk('/lazy');
      await closed(SIX);
    });

    it('six cameras, before an eager page', async () => {
      await openCameras();
      const cameras = images();
      await go('/next');
      await closed(SIX);
      expect(cameras.filter(({ src }) => src)).toEqual([]);
    });

    it('four images on each of two pages in a row', async () => {
      const [page, other] = [named('i', 4), named('o', 4)];
      await open('/page', [...PAGES, { path: 'other', component: Other }], { page, other });
      await arrived(page);
      await go('/other');
      await arrived(other);
      await goWithChunk('/lazy');
      await closed([...page, ...other]);
      expect(await wire.log()).toEqual(['chunk answered', ...all([...page, ...other], 'closed')]);
    });

    for (const providers of [[], [provideAnimations()]]) {
      const how = providers.length ? 'with animations' : 'with no animations';
      it(`\`ngSrc\` images below the fold, which are never asked for, ${how}`, async () => {
        await open('/far', [{ path: 'far', component: BelowTheFold }, ...PAGES], {
          page: named('i', 30),
          providers,
        });
        const far = images();
        await go('/next');
        await ref.whenStable();
        await Promise.all([download(), wire.answer('chunk', 1)]);
        expect(far.length).toBe(30);
        expect(await wire.log()).toEqual(['chunk answered']);
      });
    }

    it("a gallery's old thumbnails, when it goes to its second page", async () => {
      await open('/page', PAGES, { page: SIX });
      await arrived(SIX);
      ref.injector
        .get(Router)
        .routerState.root.queryParams.pipe(skip(1))
        .subscribe(() => shown.page.set(named('o', 6)));
      await go('/page?page=2');
      await Promise.all([closed(SIX), arrived(named('o', 6))]);
      expect(await wire.log()).toEqual([...all(SIX, 'closed'), ...all(named('o', 6), 'open')]);
    });

    for (const [what, url, route] of [
      ['the home page', '/', { path: '', component: Page }],
      [
        'a page under routes with no component',
        '/a/b',
        { path: 'a', children: [{ path: 'b', component: Page }] },
      ],
      [
        'the child of a parent that goes too',
        '/a/b',
        { path: 'a', component: Parent, children: [{ path: 'b', component: Page }] },
      ],
    ] satisfies [string, string, Route][]) {
      it(`${what}, before the routes of a lazy page are known`, async () => {
        await open(url, [lazy('lazy'), route], { page: SIX });
        await arrived(SIX);
        await goWithChunk('/lazy');
        await closed(SIX);
      });
    }

    for (const [what, route] of [
      ['component', { loadComponent: () => download().then(() => Empty) }],
      ['resolver', { component: Empty, resolve: { data: download } }],
      ['`canMatch`', { component: Empty, canMatch: [() => download().then(() => true)] }],
    ] satisfies [string, Route][]) {
      it(`a page whose successor needs a connection for its ${what}`, async () => {
        await open('/page', [...PAGES, { path: 'to', ...route }], { page: SIX });
        await arrived(SIX);
        await goWithChunk('/to');
        await closed(SIX);
      });
    }

    const SLOW: Route = { component: Empty, resolve: { data: download } };

    it("a named outlet's page, and not the primary one", async () => {
      const routes = [
        ...PAGES,
        { path: 'chat', component: Other, outlet: 'side' },
        { path: 'help', outlet: 'side', ...SLOW },
      ];
      await open('/page(side:chat)', routes, { page: ['o'], other: FIVE });
      await arrived([...FIVE, 'o']);
      await goWithChunk('/page(side:help)');
      await closed(FIVE);
      await expectUntouched(images());
    });

    it('a page that the reuse strategy makes anew, though not the layout around it', async () => {
      class NeverReuse extends BaseRouteReuseStrategy {
        override shouldReuseRoute = () => false;
      }
      const providers = [{ provide: RouteReuseStrategy, useClass: NeverReuse }];
      await open('/page', [...PAGES, { path: 'to', ...SLOW }], { page: FIVE, providers });
      const logos = addImages(['logo']);
      await arrived([...FIVE, 'logo']);
      await goWithChunk('/to');
      await closed(FIVE);
      await expectUntouched(logos);
    });

    it('a page whose guards have passed, until a resolver fails', async () => {
      const fail = () => closed(SIX).then(() => Promise.reject(new Error('No')));
      const routes = [...PAGES, { path: 'to', component: Empty, resolve: { fail } }];
      await open('/page', routes, { page: SIX });
      await arrived(SIX);
      await expectAsync(go('/to')).toBeRejectedWithError('No');
      await arrived(SIX);
    });

    it('a page, through a late redirect, until a later guard refuses', async () => {
      const redirect = () => closed(SIX).then(() => ref.injector.get(Router).parseUrl('/to'));
      const refuse = async () => {
        await nextTask();
        expect(images().filter(({ src }) => src)).toEqual([]);
        return false;
      };
      const routes: Route[] = [
        { path: 'moved', children: [], canActivate: [redirect] },
        { path: 'to', component: Empty, canActivate: [refuse] },
      ];
      await open('/page', [...PAGES, ...routes], { page: SIX });
      await arrived(SIX);
      expect(await go('/moved')).toBe(false);
      await arrived(SIX);
      expect(await wire.log()).toEqual([...all(SIX, 'closed'), ...all(SIX, 'open')].sort());
    });
  });
});
