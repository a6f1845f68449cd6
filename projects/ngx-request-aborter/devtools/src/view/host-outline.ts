import { DestroyRef, DOCUMENT, inject, Injectable } from '@angular/core';
import { OwnerTree } from 'ngx-request-aborter/private';
import { Inspection } from '../model/inspection';
import type { OwnerLabel } from '../model/owner-labels';

const OUTLINE = { outline: '3px solid #3b82f6', outlineOffset: '2px' };

/** Outlines one component on the page at a time. */
@Injectable()
export class HostOutline {
  readonly #document = inject(DOCUMENT);
  readonly #scopes = inject(OwnerTree).componentScopes;
  readonly #labels = inject(Inspection).labels;
  #outlines: Animation[] = [];

  constructor() {
    inject(DestroyRef).onDestroy(() => this.hide());
  }

  show(owner: OwnerLabel): void {
    this.hide();
    const host = this.#findHost(owner, this.#document);
    // An animation changes no attribute of the app's element, so there is nothing to put back.
    this.#outlines = (host ? boxesOf(host) : []).map((box) =>
      box.animate([OUTLINE, OUTLINE], { fill: 'forwards' }),
    );
  }

  hide(): void {
    for (const outline of this.#outlines.splice(0)) outline.cancel();
  }

  /** A scope does not know its element, and a row must not keep one alive. */
  #findHost(owner: OwnerLabel, root: ParentNode): Element | undefined {
    for (const element of root.querySelectorAll('*')) {
      const scope = this.#scopes.get(element);
      if (scope && this.#labels.of(scope) === owner) return element;
      const inShadow = element.shadowRoot && this.#findHost(owner, element.shadowRoot);
      if (inShadow) return inShadow;
    }
    return undefined;
  }
}

function boxesOf(element: Element): Element[] {
  const hasBox = getComputedStyle(element).display !== 'contents';
  return hasBox ? [element] : [...element.children].flatMap(boxesOf);
}
