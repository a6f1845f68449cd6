import { Location } from '@angular/common';
import type { MagicAborter } from 'ngx-request-aborter/core';
import { warnOnce } from '../checks/warn-once';
import type { RequestOptions } from '../options/request-options';
import type { OwnerTree } from './owner-tree';
import type { Scope } from './scope';

/** The owner of a request made now: its `scope`, else its component, else the page. */
export function findOwner(
  tree: OwnerTree,
  scope: RequestOptions['scope'],
  component?: Scope,
): MagicAborter {
  const { pages, root } = tree;
  pages?.sync();
  if ((typeof ngDevMode === 'undefined' || ngDevMode) && !pages) warnIfRouted(tree);
  if (typeof scope === 'object') return scope;
  if (!scope || scope === 'component') {
    return component ?? (pages?.fallback === 'page' ? pages.ownerOf('page') : root);
  }
  return pages && scope !== 'app' ? pages.ownerOf(scope) : root;
}

/** The router may not be imported here, so it is detected by the `navigationId` in the history. */
function warnIfRouted(tree: OwnerTree): void {
  const { window, lifetime, injector } = tree.host;
  if (!window || lifetime.destroyed) return;
  if (!('navigationId' in Object(injector.get(Location).getState()))) return;
  warnOnce(
    tree,
    "This app has a router, but no withRouteAbort(), so leaving a page does not abort its reads. Add provideRequestAborter(withRouteAbort()), from 'ngx-request-aborter/router', to the app's providers.",
  );
}
