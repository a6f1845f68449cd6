import { afterEveryRender, effect, ElementRef, inject } from '@angular/core';

/**
 * If a render removes the host's focused element, its nearest focusable ancestor gets the focus.
 * `readContent` reads the signals whose change can remove one.
 */
export function keepFocus(readContent: () => unknown): void {
  const host: HTMLElement = inject(ElementRef).nativeElement;
  let focusPath: HTMLElement[] = [];

  // A component's effect runs before its view is updated.
  effect(() => {
    readContent();
    focusPath = [];
    let element = host.ownerDocument.activeElement as HTMLElement | null;
    for (; element && host.contains(element); element = element.parentElement) {
      focusPath.push(element);
    }
  });

  afterEveryRender(() => {
    const [focused, ...ancestors] = focusPath.splice(0);
    if (!focused || focused.isConnected) return;
    ancestors
      .find((element) => element.isConnected && element.hasAttribute('tabindex'))
      ?.focus({ preventScroll: true });
  });
}
