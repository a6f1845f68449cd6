import { DestroyRef, ElementRef, EnvironmentInjector, inject } from '@angular/core';
import { AbortError } from 'ngx-request-aborter/core';
import type { Runtime } from '../runtime';
import { Scope } from './scope';

/** The scope of the component or directive whose injection context this is, if it is one's. */
export function injectComponentScope(runtime: Runtime): Scope | undefined {
  const view = inject(DestroyRef);
  if (view instanceof EnvironmentInjector) return undefined;

  // A component, its directives and their providers have only their element in common.
  const host: Node = inject(ElementRef).nativeElement;
  const known = runtime.componentScopes.get(host);
  if (known && (!known.closed || view.destroyed)) return known;

  const parent = runtime.pages?.injectRouteScope() ?? runtime.root;
  // Components without a selector all have one tag, so their route tells them apart.
  const tag = host.nodeName.toLowerCase();
  const scope = new Scope(
    runtime,
    'component',
    tag === 'ng-component' ? `${tag} in ${parent.name}` : tag,
  );
  const close = (): void => {
    if (scope.closed) return;
    // If a navigation is what destroys it, that is the reason its calls should get.
    runtime.pages?.sync();
    scope.close(new AbortError('The component was destroyed', 'destroyed'));
    parent.removeChildAborter(scope);
  };
  // `ngOnDestroy` runs before our callback, but after the view is marked.
  scope.beforeUse = () => view.destroyed && close();
  if (!view.destroyed) {
    view.onDestroy(close);
    parent.addChildAborter(scope);
  }
  runtime.componentScopes.set(host, scope);
  return scope;
}
