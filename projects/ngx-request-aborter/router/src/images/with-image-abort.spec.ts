import { animate, query, style, transition, trigger } from '@angular/animations';
import { IMAGE_LOADER, NgOptimizedImage } from '@angular/common';
import { provideLocationMocks } from '@angular/common/testing';
import {
  type ApplicationRef,
  Component,
  inject,
  PLATFORM_ID,
  signal,
  type Type,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { createApplication } from '@angular/platform-browser';
import { provideAnimations } from '@angular/platform-browser/animations';
import {
  provideRouter,
  type Route,
  Router,
  RouterOutlet,
  withDisabledInitialNavigation,
} from '@angular/router';
import { provideRequestAborter } from 'ngx-request-aborter';
import { withImageAbort } from 'ngx-request-aborter/router';
import { collectGarbage } from '../../../testing/collect-garbage';
import { keepPages } from '../../../testing/keep-pages';
import { provideChangeDetection } from '../../../testing/set-up';
import { stopApps } from '../../../testing/start-app';
import { startAppOnWire, wire } from '../../../testing/wire';

const IS_WEBKIT = navigator.vendor.startsWith('Apple');
const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="20" height="20"/>';
const AS_IMAGE = { 'Content-Type': 'image/svg+xml' };

const namesUpTo = (count: number) => Array.from({ length: count }, (_, index) => `i${index}`);
const SIX = namesUpTo(6);
const all = (names: string[], state: string) => names.map((name) => `${name} ${state}`);

/** What the page under test shows. */
const urls = signal<string[]>([]);
class Gallery {
  readonly urls = urls;
}

@Component({
  selector: 'test-src',
  template: '@for (url of urls(); track $index) {<img alt="" [src]="url" />}',
})
class WithSrc extends Gallery {}

@Component({
  selector: 'test-srcset',
  template: `@for (url of urls(); track url) {
    <img alt="" [srcset]="url + ' 1x'" [src]="'/fallback'" />
  }`,
})
class WithSrcset extends Gallery {}

@Component({
  selector: 'test-picture',
  template: `@for (url of urls(); track url) {
    <picture
      ><source [srcset]="url" />
      <source srcset="/second" />
      <img alt="" [src]="'/fallback'"
    /></picture>
  }`,
})
class WithPicture extends Gallery {}

@Component({
  selector: 'test-optimized',
  imports: [NgOptimizedImage],
  providers: [{ provide: IMAGE_LOADER, useValue: ({ src, width }: any) => `${src}?${width}` }],
  template: '@for (url of urls(); track url) {<img alt="" [ngSrc]="url" width="20" height="20" />}',
})
class Optimized extends Gallery {}

@Component({
  selector: 'test-far',
  template: `<img alt="" [src]="urls()[0]" />
    <p style="margin-top: 20000px">
      @for (url of urls().slice(1); track url) {
        <img alt="" loading="lazy" [src]="url" />
      }
    </p>`,
})
class MostlyFar extends Gallery {}

@Component({ selector: 'test-next', template: 'next' })
class Next {}

@Component({ selector: 'test-shell', imports: [RouterOutlet], template: '<router-outlet />' })
class Shell {}

@Component({
  selector: 'test-animated',
  imports: [RouterOutlet],
  template:
    '<div [@page]="outlet.isActivated && outlet.component"><router-outlet #outlet="outlet" /></div>',
  animations: [
    trigger('page', [
      transition(
        '* => *',
        query(':leave', animate(300, style({ opacity: 0 })), { optional: true }),
      ),
    ]),
  ],
})
class AnimatedShell {}

describe('withImageAbort', () => {
  let ref: ApplicationRef;
  let host: HTMLElement;
  let errors: Event[];
  let guardAsked: Promise<void>;
  let decide: (mayEnter: boolean | Promise<never>) => void;

  const images = () => Array.from(host.querySelectorAll('img'));
  const go = (url: string) => ref.injector.get(Router).navigateByUrl(url);
  const arrived = (names = SIX) => Promise.all(names.map(wire.arrived));
  const closed = (names = SIX) => Promise.all(names.map(wire.closed));

  /** Opens a page of images, and gives the names of those that have reached the server. */
  async function open(
    component: Type<unknown> = WithSrc,
    {
      count = 6,
      held = Math.min(count, 6),
      shell = Shell as Type<unknown>,
      providers = [] as any[],
      page = {} as Route,
    } = {},
  ) {
    await startAppOnWire('XHR');
    urls.set(namesUpTo(count).map(wire.url));
    const decided = new Promise<boolean>((resolve) => (decide = resolve));
    let ask: () => void;
    guardAsked = new Promise((resolve) => (ask = resolve));
    const guard = () => {
      ask();
      return decided;
    };
    const routes: Route[] = [
      { path: 'gallery', component, ...page },
      { path: 'next', component: Next },
      { path: 'guarded', component: Next, canActivate: [guard] },
      { path: 'moved', children: [], canActivate: [() => inject(Router).parseUrl('/guarded')] },
    ];
    ref = await createApplication({
      providers: [
        provideChangeDetection(),
        provideRouter(routes, withDisabledInitialNavigation()),
        provideLocationMocks(),
        page.providers ? [] : provideRequestAborter(withImageAbort()),
        providers,
      ],
    });
    spyOn(console, 'log');
    ref.bootstrap(shell, host.appendChild(document.createElement('div')));
    await go('/gallery');
    // Firefox does not ask for lazy images in the document's order.
    let log: string[] = [];
    while (log.length < held) log = await wire.log();
    return log.map((line) => line.split(' ')[0]);
  }

  async function expectToLoad(names = SIX) {
    await arrived(names);
    const loads = images().map(
      (image) => new Promise((loaded) => image.addEventListener('load', loaded)),
    );
    for (const name of names) await wire.reply(name, { headers: AS_IMAGE, body: SVG });
    await Promise.all(loads);
    expect(images().map(({ naturalWidth }) => naturalWidth)).toEqual(names.map(() => 20));
  }

  /** An image outside the pages, which stays. */
  function addLogo() {
    const logo = Object.assign(new Image(), { src: wire.url('logo') });
    host.append(logo);
    return logo;
  }

  /** The library's timer is set before the guard is asked, and so fires before this one. */
  async function waitAtGuard() {
    void go('/guarded');
    await guardAsked;
    await new Promise((resolve) => setTimeout(resolve));
  }

  async function expectUntouched(navigate: () => unknown) {
    const before = host.innerHTML;
    const kept = images();
    await navigate();
    expect(kept.filter((image) => !image.hasAttribute('src')))
      .withContext(before)
      .toEqual([]);
    expect((await wire.log()).join()).not.toContain('closed');
  }

  beforeEach(() => {
    host = document.createElement('div');
    document.body.prepend(host);
    // Its own list, as the images of an earlier test fail when the server drops them.
    const own: Event[] = (errors = []);
    host.addEventListener('error', (event) => own.push(event), true);
  });

  afterEach(async () => {
    expect(errors).toEqual([]);
    host.remove();
    if (ref && !ref.destroyed) ref.destroy();
    stopApps();
    // Images that have left would else keep the next test waiting for connections.
    await startAppOnWire('XHR');
    stopApps();
  });

  describe('while a guard decides', () => {
    it('leaves images alone that do not fill the connections', async () => {
      await open(WithSrc, { count: 5 });
      await expectUntouched(waitAtGuard);
    });

    it('does not count lazy images far from the screen', async () => {
      await open(MostlyFar, { count: 12, held: 1 });
      await expectUntouched(waitAtGuard);
    });

    it('counts images of one URL once', async () => {
      await open(WithSrc, { count: 1 });
      urls.set(SIX.map(() => wire.url('i0')));
      ref.tick();
      await expectUntouched(waitAtGuard);
    });
  });

  it('leaves images alone when only the query changes', async () => {
    await open();
    await expectUntouched(() => go('/gallery?sort=name#top'));
  });

  it('leaves images alone behind a service worker, which would hide the close', async () => {
    await open();
    spyOnProperty(navigator, 'serviceWorker').and.returnValue({ controller: {} } as any);
    await expectUntouched(() => go('/next'));
  });

  it('leaves alone the images that the server rendered for the first page', async () => {
    await startAppOnWire('XHR');
    host.innerHTML = SIX.map((name) => `<img src="${wire.url(name)}">`).join('');
    await arrived();
    ref = await createApplication({
      providers: [
        provideChangeDetection(),
        provideRouter([{ path: 'gallery', children: [] }]),
        provideLocationMocks(),
        provideRequestAborter(withImageAbort()),
      ],
    });
    await Promise.resolve(ref.injector.get(Router));
    await expectUntouched(() => go('/gallery'));
  });

  it('does nothing on the server', async () => {
    const look = spyOn(MutationObserver.prototype, 'observe').and.callThrough();
    TestBed.configureTestingModule({
      providers: [
        provideChangeDetection(),
        { provide: PLATFORM_ID, useValue: 'server' },
        provideRouter([{ path: '**', children: [] }]),
        provideRequestAborter(withImageAbort()),
      ],
    });
    for (const url of ['/a', '/b']) await TestBed.inject(Router).navigateByUrl(url);
    expect(look).not.toHaveBeenCalled();
  });

  if (IS_WEBKIT) {
    for (const component of [WithSrc, Optimized]) {
      it(`lets the images of ${component.name} load once in WebKit, which cannot stop them`, async () => {
        await open(component, {
          shell: AnimatedShell,
          providers: [provideAnimations(), keepPages('gallery')],
        });
        decide(false);
        for (const url of ['/guarded', '/next']) await expectUntouched(() => go(url));
        await go('/gallery');
        await ref.whenStable();
        await expectToLoad();
        expect(await wire.log()).toEqual(all(SIX, 'answered'));
      });
    }
    return;
  }

  for (const component of [WithSrc, WithSrcset, WithPicture, Optimized]) {
    it(`closes the connections of ${component.name} before the guard has answered`, async () => {
      const held = await open(component, { count: 10 });
      const navigation = go('/guarded');
      await closed(held);
      const read = fetch(wire.url('read'));
      await wire.answer('read', 1);
      decide(true);
      await Promise.all([read, navigation]);
      expect((await wire.log()).filter((line) => line.endsWith('open'))).toEqual([]);
    });

    it(`loads the images of ${component.name} again when the guard refuses`, async () => {
      await open(component);
      const attributes = () =>
        Array.from(host.querySelectorAll('img, source'), (element) =>
          ['src', 'srcset'].map((name) => element.getAttribute(name)),
        );
      const before = attributes();
      await wire.reply('i0', { headers: AS_IMAGE, body: SVG.slice(0, 20), more: true });
      void go('/guarded');
      await closed();
      decide(false);
      await expectToLoad();
      expect(attributes()).toEqual(before);
    });
  }

  it('loads them again when the navigation fails', async () => {
    await open();
    const failed = expectAsync(go('/guarded')).toBeRejected();
    await closed();
    decide(Promise.reject(new Error('No')));
    await failed;
    await expectToLoad();
  });

  it('loads them again when the user chooses the open page after all', async () => {
    await open();
    void go('/guarded');
    await closed();
    await go('/gallery');
    await expectToLoad();
  });

  it('keeps them stopped through a redirect', async () => {
    await open();
    void go('/moved');
    await closed();
    expect(images().filter(({ src }) => src)).toEqual([]);
    expect(await wire.log()).toEqual(all(SIX, 'closed'));
  });

  it('leaves alone an image that got a new source meanwhile', async () => {
    await open();
    void go('/guarded');
    await closed();
    urls.update(([, ...rest]) => [wire.url('new'), ...rest]);
    await wire.arrived('new');
    decide(false);
    await expectToLoad(['new', ...SIX.slice(1)]);
    expect(await wire.log()).not.toContain('i0 open');
  });

  for (const [kind, shell] of [
    ['provideAnimations()', Shell],
    ['a route animation', AnimatedShell],
  ] as const) {
    it(`with ${kind}, leaves an image that stays, and resumes none of the old page`, async () => {
      await open(WithSrc, { count: 5, shell, providers: [provideAnimations()] });
      const old = images();
      addLogo();
      await wire.arrived('logo');
      const navigation = go('/guarded');
      await closed(namesUpTo(5));
      decide(true);
      await navigation;
      expect(old[0]?.isConnected).toBe(true);
      await ref.whenStable();
      expect(old.filter(({ src }) => src)).toEqual([]);
      expect(await wire.log()).toEqual([...all(namesUpTo(5), 'closed'), 'logo open']);
    });
  }

  it('loads the images of a reused route when it comes back, also off the screen', async () => {
    host.style.marginTop = '20000px';
    await open(WithSrc, { providers: [keepPages('gallery')] });
    const kept = images();
    await go('/next');
    await closed();
    await go('/gallery');
    expect(images()).toEqual(kept);
    await expectToLoad();
  });

  it('loads an image that comes back with no navigation', async () => {
    await open();
    const [kept] = images();
    await go('/next');
    await closed();
    expect(kept!.src).toBe('');

    host.append(kept!);
    await wire.arrived('i0');
  });

  it('keeps no image alive', async () => {
    if (!('gc' in globalThis)) pending('Firefox keeps these images, also if nothing stops them');
    await open(WithSrc, { count: 5 });
    const refs = images().map((image) => new WeakRef(image));
    addLogo();
    await wire.arrived('logo');
    void go('/guarded');
    await closed(namesUpTo(5));
    decide(true);
    await ref.whenStable();
    const alive = () => refs.filter((weak) => weak.deref()).length;
    for (let round = 0; round < 10 && alive(); round++) {
      await new Promise(requestAnimationFrame);
      await collectGarbage();
    }
    expect(alive()).toBe(0);
  });

  it("works from a route's providers", async () => {
    await open(WithSrc, { page: { providers: [provideRequestAborter(withImageAbort())] } });
    await go('/next');
    await closed();
    expect(await wire.log()).toEqual(all(SIX, 'closed'));
  });

  it('leaves the images outside an app alone once it has ended, also in mid-navigation', async () => {
    await open(WithSrc, { count: 5 });
    const logo = addLogo();
    await wire.arrived('logo');
    void go('/guarded');
    await closed(namesUpTo(5));
    ref.destroy();
    logo.remove();
    expect(await wire.log()).toContain('logo open');
    expect(logo.src).toBe(wire.url('logo'));
  });
});
