import { assertInInjectionContext, inject, runInInjectionContext } from '@angular/core';
import type { CheckedOptions } from '../options/checked-options';
import { DEFAULTS } from '../options/defaults';
import { injectComponentScope } from '../owners/component-scope';
import type { OwnerTree } from '../owners/owner-tree';
import { RequestList } from '../owners/request-list';
import type { Scope } from '../owners/scope';
import type { TrackedRequest } from '../owners/tracked-request';
import { Client } from './client';

/** Where a resource, a requester or a task was created. All its actions and views share this. */
export interface Site {
  readonly tree: OwnerTree;
  /** Its URL template, or a task's name. */
  readonly name: string;
  readonly component: Scope | undefined;
  readonly defaults: readonly CheckedOptions[];
  /** The pending calls of all its views. */
  readonly requests: RequestList<TrackedRequest>;
}

/** The site of calls that go to `HttpClient`. */
export interface CallSite extends Site {
  readonly client: Client;
  /** The caches that its reads use. Its writes empty them. */
  readonly cacheNames: Set<string>;
}

export function injectSite(tree: OwnerTree, name: string): Site {
  return {
    tree,
    name,
    component: injectComponentScope(tree),
    defaults: [...new Set([...tree.host.injector.get(DEFAULTS), ...inject(DEFAULTS)])],
    requests: new RequestList(tree.requests),
  };
}

/** Takes what it needs from the current injection context, or from the root if there is none. */
export function findCallSite(tree: OwnerTree, url: string): CallSite {
  const { injector } = tree.host;
  const find = (): CallSite => ({
    client: new Client(injector),
    ...injectSite(tree, url),
    cacheNames: new Set([url]),
  });
  try {
    assertInInjectionContext(findCallSite);
  } catch {
    return runInInjectionContext(injector, find);
  }
  return find();
}
