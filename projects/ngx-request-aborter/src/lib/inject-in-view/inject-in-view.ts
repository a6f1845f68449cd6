import {
  afterEveryRender,
  type AfterRenderRef,
  ApplicationRef,
  assertInInjectionContext,
  DestroyRef,
  ElementRef,
  inject,
  type Signal,
  signal,
} from '@angular/core';
import { AppHost, checkOptions, type Rules } from 'ngx-request-aborter/private';

const RULES: Rules = {
  margin: {
    expects: 'a number of pixels, 0 or more',
    test: (pixels: number) => Number.isFinite(pixels) && pixels >= 0,
  },
};

/**
 * A signal of whether the calling component's or directive's element is on the screen, or near it.
 * It is true where that cannot be known: on the server, on its page until the app is stable, with
 * no `IntersectionObserver`, and for an element with `display: contents`.
 *
 * @example
 * ```ts
 * // In a component's field:
 * const servers = requestResource({ loader: () => api.query(), active: injectInView() });
 * ```
 */
export function injectInView(
  options: {
    /**
     * How many pixels from the screen still count as on it. In a scrolling container, it counts
     * only in browsers that have `scrollMargin`.
     *
     * @defaultValue `200`
     */
    margin?: number;
  } = {},
): Signal<boolean> {
  assertInInjectionContext(injectInView);
  checkOptions(options, 'injectInView', RULES);
  const element = inject<ElementRef<Element>>(ElementRef, { optional: true })?.nativeElement;
  if (!element) {
    throw new Error(
      'injectInView() needs a component or a directive. Call it there, and pass the signal to the service.',
    );
  }
  const host = inject(AppHost);
  const { window } = host;
  // A directive on `<ng-container>` has only a comment.
  if (!window?.IntersectionObserver || element.nodeType !== Node.ELEMENT_NODE) {
    return signal(true).asReadonly();
  }

  const lifetime = inject(DestroyRef);
  // Only an element that the server rendered has content before its component is made.
  const isHydrating = element.hasChildNodes();
  const isInView = signal(isHydrating);

  const hasNoBox = (): boolean => window.getComputedStyle(element).display === 'contents';
  let untilInPage: AfterRenderRef | undefined;
  const onChange = (entries: IntersectionObserverEntry[]): void => {
    untilInPage?.destroy();
    isInView.set(!!entries.at(-1)?.isIntersecting || hasNoBox());
    if (element.isConnected || lifetime.destroyed) return;
    // It has no styles until it is in the page, and if it then has no box, no change is reported.
    untilInPage = afterEveryRender(() => element.isConnected && onChange([]), {
      injector: host.injector,
    });
  };
  const observer = host.inBackground(
    () => new window.IntersectionObserver(onChange, marginsOf(options.margin ?? 200, window)),
  );
  const observe = (): void => void (lifetime.destroyed || observer.observe(element));
  // Until then, the loads take the answers that came with the page.
  if (isHydrating) void inject(ApplicationRef).whenStable().then(observe);
  else observe();
  lifetime.onDestroy(() => {
    observer.disconnect();
    untilInPage?.destroy();
  });
  return isInView.asReadonly();
}

/** `rootMargin` does not reach into a scrolling container. `scrollMargin` does, but is newer. */
function marginsOf(pixels: number, window: typeof globalThis): IntersectionObserverInit {
  const name =
    'scrollMargin' in window.IntersectionObserver.prototype ? 'scrollMargin' : 'rootMargin';
  return { [name]: `${pixels}px` };
}
