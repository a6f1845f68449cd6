import { ApplicationRef, createComponent, type Type } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { RequestInspector } from 'ngx-request-aborter/devtools';

/** Puts a component in the page as a root of the app, until the app is destroyed. */
export function mount<T>(type: Type<T>) {
  const app = TestBed.inject(ApplicationRef);
  const ref = createComponent(type, { environmentInjector: app.injector });
  const element: HTMLElement = document.body.appendChild(ref.location.nativeElement);
  app.attachView(ref.hostView);
  ref.onDestroy(() => element.remove());
  return ref;
}

const textsOf = (parent: Element, selector: string) =>
  [...parent.querySelectorAll(selector)].map((element) => element.textContent.trim());

/** An inspector, read as a user reads it. Nothing here renders but `render`. */
export function openPanel() {
  const ref = mount(RequestInspector);
  const element: HTMLElement = ref.location.nativeElement;
  const rows = () => [...element.querySelectorAll<HTMLElement>('ol > li')];
  const button = (name: string) =>
    [...element.querySelectorAll('button')].find((candidate) =>
      (candidate.ariaLabel ?? candidate.textContent.trim()).startsWith(name),
    )!;
  const panel = {
    element,
    rows,
    close: () => ref.destroy(),
    render: () => (TestBed.tick(), panel),
    press: (name: string) => (button(name).focus(), button(name).click(), panel.render()),
    button,
    /** One part of every row, newest first. */
    column: (selector: string) => rows().map((row) => textsOf(row, selector).join(' | ')),
    outcomes: () => panel.column('.status, .tag, .message'),
    /** The tree, indented by two spaces a level. */
    owners: () =>
      [...element.querySelectorAll('ul > li')].map(
        (line) =>
          '  '.repeat(Number(line.ariaLevel) - 1) + textsOf(line, '.name, .tag, .count').join(' '),
      ),
  };
  return panel;
}

/** Gives each test of the suite a clock that stands still until it is told to move. */
export function useFakeClock(): void {
  beforeEach(() =>
    jasmine
      .clock()
      .install()
      .mockDate(new Date(2030, 0, 1)),
  );
  afterEach(() => {
    TestBed.resetTestingModule();
    jasmine.clock().uninstall();
  });
}
