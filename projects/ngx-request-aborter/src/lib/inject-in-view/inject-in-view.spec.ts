import {
  ApplicationRef,
  Component,
  createComponent,
  createEnvironmentInjector,
  Directive,
  effect,
  ElementRef,
  EnvironmentInjector,
  inject,
  InjectionToken,
  Injector,
  PendingTasks,
  PLATFORM_ID,
  runInInjectionContext,
  type Signal,
  viewChild,
  viewChildren,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { injectInView } from 'ngx-request-aborter';
import { setUp } from '../../../testing/set-up';

const OPTIONS = new InjectionToken<any>('options', { factory: () => undefined });

@Directive({ selector: '[testSeen]' })
class Seen {
  readonly inView = injectInView(inject(OPTIONS));
}

@Component({ selector: 'test-panel', template: '<div style="height: 100px"></div>' })
class Panel {
  readonly inView = injectInView(inject(OPTIONS));
}

/** Its panels are inline, as Angular's hosts are by default, and 100 pixels high. */
@Component({
  imports: [Panel, Seen],
  template: `
    <div style="position: fixed; top: 0; left: 0; width: 100px; height: 90px; overflow: auto">
      @for (index of [0, 1, 2, 3, 4, 5, 6, 7]; track index) {
        <test-panel />
      }
      <ng-container testSeen />
    </div>
  `,
})
class Board {
  readonly panels = viewChildren(Panel);
  readonly container = viewChild.required(Seen);
}

/** Observers report in the order in which they were made, so all have once a new one has. */
const observed = () =>
  new Promise<void>((resolve) => {
    const observer = new IntersectionObserver(() => (observer.disconnect(), resolve()));
    observer.observe(document.body);
  }).then(() => new Promise(requestAnimationFrame));

/** Resolves once `inView` gives that value. */
const becomes = (inView: Signal<boolean>, value: boolean) =>
  new Promise<void>((resolve) =>
    effect(() => inView() === value && resolve(), { injector: TestBed.inject(Injector) }),
  );

describe('injectInView()', () => {
  const elements: Element[] = [];
  afterEach(() => elements.splice(0).forEach((element) => element.remove()));

  function showBoard(options?: object, providers: unknown[] = []) {
    setUp({ providers: [{ provide: OPTIONS, useValue: options }, ...providers] });
    const fixture = TestBed.createComponent(Board);
    fixture.autoDetectChanges();
    const board = fixture.componentInstance;
    const seen = () => board.panels().flatMap(({ inView }, index) => (inView() ? index : []));
    return { fixture, board, seen, scroller: fixture.nativeElement.firstElementChild };
  }

  /** A panel on an element of its own, which is in the page unless the test says otherwise. */
  function showPanel(style: string, { isInPage = true } = {}) {
    const hostElement = document.createElement('div');
    hostElement.style.cssText = style;
    elements.push(hostElement);
    if (isInPage) document.body.append(hostElement);
    const environmentInjector = TestBed.inject(EnvironmentInjector);
    const ref = createComponent(Panel, { environmentInjector, hostElement });
    TestBed.inject(ApplicationRef).attachView(ref.hostView);
    return { ref, element: hostElement, inView: ref.instance.inView };
  }
  const below = (pixels: number) =>
    `position: absolute; width: 50px; top: ${scrollY + innerHeight + pixels}px`;

  it('follows the scrolling of a container, and starts as false', async () => {
    const { board, seen, scroller } = showBoard({ margin: 0 });
    expect(seen()).toEqual([]);
    await observed();
    expect(seen()).toEqual([0]);
    scroller.scrollTop = 450;
    await becomes(board.panels()[5].inView, true);
    await observed();
    expect(seen()).toEqual([4, 5]);
  });

  it('counts 200 pixels beyond the edge of a container, if the browser has scrollMargin', async () => {
    const { seen } = showBoard();
    await observed();
    expect(seen()).toEqual('scrollMargin' in IntersectionObserver.prototype ? [0, 1, 2] : [0]);
  });

  it('is false for an element that is not displayed, until it is', async () => {
    setUp();
    const { element, inView } = showPanel('display: none; position: fixed; top: 0');
    await observed();
    expect(inView()).toBe(false);
    element.style.display = 'block';
    await becomes(inView, true);
  });

  it('is true for an element with no box, also if that joins the page later', async () => {
    setUp();
    const early = showPanel('display: contents');
    const late = showPanel('display: contents', { isInPage: false });
    await observed();
    expect([early.inView(), late.inView()]).toEqual([true, false]);
    document.body.append(late.element);
    late.ref.changeDetectorRef.markForCheck();
    TestBed.tick();
    expect(late.inView()).toBe(true);
  });

  it('is true on an <ng-container>', () => {
    expect(showBoard().board.container().inView()).toBe(true);
  });

  it('is true on the server', () => {
    const { seen } = showBoard({}, [{ provide: PLATFORM_ID, useValue: 'server' }]);
    expect(seen().length).toBe(8);
  });

  it('is true with no IntersectionObserver', () => {
    const real = IntersectionObserver;
    Object.assign(window, { IntersectionObserver: undefined });
    try {
      expect(showBoard().seen().length).toBe(8);
    } finally {
      Object.assign(window, { IntersectionObserver: real });
    }
  });

  it('is false far below the screen', async () => {
    setUp();
    const { inView } = showPanel(below(5000));
    await observed();
    expect(inView()).toBe(false);
  });

  it('stops observing when its component is destroyed', async () => {
    const { fixture, seen, board } = showBoard({ margin: 0 });
    await observed();
    const [first] = board.panels();
    expect(seen()).toEqual([0]);
    fixture.destroy();
    fixture.nativeElement.remove();
    await observed();
    expect(first.inView()).toBe(true);
  });

  it('is true for an element that came with content, until the app is stable', async () => {
    setUp();
    const release = TestBed.inject(PendingTasks).add();
    const nativeElement = document.createElement('div');
    nativeElement.style.cssText = below(5000);
    nativeElement.append('From the server');
    elements.push(document.body.appendChild(nativeElement));
    const providers = [{ provide: ElementRef, useValue: { nativeElement } }];
    const injector = createEnvironmentInjector(providers, TestBed.inject(EnvironmentInjector));
    const inView = runInInjectionContext(injector, injectInView);
    await observed();
    expect(inView()).toBe(true);
    release();
    await becomes(inView, false);
  });

  it('refuses a bad margin, and a service', () => {
    expect(() => showBoard({ margin: '200px' })).toThrowError(
      'injectInView: "margin" must be a number of pixels, 0 or more, but got "200px".',
    );
    expect(() => TestBed.runInInjectionContext(injectInView)).toThrowError(
      /needs a component or a directive/,
    );
  });
});
