import { assertInInjectionContext, inject, runInInjectionContext } from '@angular/core';
import type { CheckedOptions } from '../options/checked-options';
import { DEFAULTS } from '../options/defaults';
import { injectComponentScope } from '../owners/component-scope';
import type { OwnerTree } from '../owners/owner-tree';
import { RequestList } from '../owners/request-list';
import type { Scope } from '../owners/scope';
import type { TrackedRequest } from '../owners/tracked-request';
import { Client } from './client';

/** Where a resource or a requester was created, which all its actions and views have in common. */
export interface CallSite {
  readonly tree: OwnerTree;
  readonly url: string;
  readonly client: Client;
  readonly component: Scope | undefined;
  readonly defaults: readonly CheckedOptions[];
  /** The pending calls of all its views. */
  readonly requests: RequestList<TrackedRequest>;
  /** The caches that its reads use. Its writes empty them. */
  readonly cacheNames: Set<string>;
}

/** Takes what it needs from the current injection context, or from the root if there is none. */
export function findCallSite(tree: OwnerTree, url: string): CallSite {
  const { injector } = tree.host;
  const find = (): CallSite => ({
    tree,
    url,
    client: new Client(injector),
    component: injectComponentScope(tree),
    defaults: [...new Set([...injector.get(DEFAULTS), ...inject(DEFAULTS)])],
    requests: new RequestList(tree.requests),
    cacheNames: new Set([url]),
  });
  try {
    assertInInjectionContext(findCallSite);
  } catch {
    return runInInjectionContext(injector, find);
  }
  return find();
}
