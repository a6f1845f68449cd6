import { FetchBackend, HttpBackend, HttpClient } from '@angular/common/http';
import {
  assertInInjectionContext,
  DestroyRef,
  EnvironmentInjector,
  inject,
  runInInjectionContext,
} from '@angular/core';
import { DEFAULTS } from '../features/with-defaults';
import type { Layer } from '../options/to-layer';
import { injectComponentScope } from '../owners/component-scope';
import type { Scope } from '../owners/scope';
import type { Runtime } from '../runtime';
import { Outstanding } from './outstanding';

/** A resource or a requester: what all its actions and views have in common. */
export interface Source {
  readonly runtime: Runtime;
  readonly url: string;
  readonly http: HttpClient;
  /** The injector without which `http` cannot answer. */
  readonly httpHost: DestroyRef;
  readonly component: Scope | undefined;
  readonly defaults: readonly Layer[];
  readonly outstanding: Outstanding;
  /** The caches that its reads use, and so its writes empty. */
  readonly cacheNames: Set<string>;
}

/** Takes what it needs from the current injection context, or from the root if there is none. */
export function createSource(runtime: Runtime, url: string): Source {
  const create = (): Source => ({
    runtime,
    url,
    http: inject(HttpClient),
    httpHost: injectHttpHost(runtime.injector),
    component: injectComponentScope(runtime),
    defaults: [...new Set([...runtime.injector.get(DEFAULTS), ...inject(DEFAULTS)])],
    outstanding: new Outstanding(runtime.calls),
    cacheNames: new Set([url]),
  });
  try {
    assertInInjectionContext(createSource);
  } catch {
    return runInInjectionContext(runtime.injector, create);
  }
  return create();
}

/** A route's own fetch backend goes silent when the route's injector is destroyed. */
function injectHttpHost(root: EnvironmentInjector): DestroyRef {
  let injector = inject(EnvironmentInjector) as EnvironmentInjector | null;
  while (injector && injector !== root) {
    const own = injector.get(FetchBackend, null, { self: true });
    if (own && own === inject(HttpBackend)) return injector.get(DestroyRef);
    injector = injector.get(EnvironmentInjector, null, { skipSelf: true });
  }
  return root.get(DestroyRef);
}
