import type { MagicAborter } from 'ngx-request-aborter/core';
import type { Plan } from '../call/plan';

/** The owner of a call made now: its `scope`, else its component, else the page. */
export function findOwner({ scope, source: { runtime, component } }: Plan): MagicAborter {
  if (typeof scope === 'object') return scope;
  const { pages, root } = runtime;
  if (!scope || scope === 'component') {
    return component ?? (pages?.fallback === 'page' ? pages.ownerOf('page') : root);
  }
  return pages && scope !== 'app' ? pages.ownerOf(scope) : root;
}
