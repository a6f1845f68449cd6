import { reflectComponentType } from '@angular/core';
import { type ActivatedRoute, PRIMARY_OUTLET } from '@angular/router';

/** The element of a route's component. A route without one has the pages of its children. */
export function findPages(route: ActivatedRoute, document: Document): Element[] {
  // The root's component is the app's, which is in no outlet and never leaves.
  if (!route.component || !route.parent) {
    return route.children.flatMap((child) => findPages(child, document));
  }
  let page: Element | undefined = document.documentElement;
  for (const step of route.pathFromRoot.slice(1)) if (step.component) page &&= pageIn(page, step);
  return page ? [page] : [];
}

/**
 * The router has no public way from a route to its element, but puts that right after the outlet.
 * If the match is in doubt there is none, as a wrong one would stop images that stay.
 */
function pageIn(parent: Element, { component, outlet }: ActivatedRoute): Element | undefined {
  const selector = component && reflectComponentType(component)?.selector;
  const matches = Array.from(parent.querySelectorAll(`router-outlet + :is(${selector})`)).filter(
    (page) => (page.previousElementSibling?.getAttribute('name') || PRIMARY_OUTLET) === outlet,
  );
  // The matches inside the first are the pages of its own child routes.
  return matches.every((page) => matches[0]?.contains(page)) ? matches[0] : undefined;
}
