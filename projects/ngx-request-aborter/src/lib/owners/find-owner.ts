import type { MagicAborter } from 'ngx-request-aborter/core';
import type { RequestOptions } from '../options/request-options';
import type { OwnerTree } from './owner-tree';
import type { Scope } from './scope';

/** The owner of a request made now: its `scope`, else its component, else the page. */
export function findOwner(
  { pages, root }: OwnerTree,
  scope: RequestOptions['scope'],
  component?: Scope,
): MagicAborter {
  pages?.sync();
  if (typeof scope === 'object') return scope;
  if (!scope || scope === 'component') {
    return component ?? (pages?.fallback === 'page' ? pages.ownerOf('page') : root);
  }
  return pages && scope !== 'app' ? pages.ownerOf(scope) : root;
}
