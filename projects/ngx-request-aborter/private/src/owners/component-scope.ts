import { DestroyRef, ElementRef, EnvironmentInjector, inject } from '@angular/core';
import { AbortError } from 'ngx-request-aborter/core';
import type { OwnerTree } from './owner-tree';
import { resourcesRouteOf } from './route-injectors';
import { Scope } from './scope';

/** The scope of the component, directive or router resource whose injection context this is. */
export function injectComponentScope(tree: OwnerTree): Scope | undefined {
  const view = inject(DestroyRef);
  if (view instanceof EnvironmentInjector) return resourcesRouteOf(tree, view)?.scope;

  // A component, its directives and their providers have only their element in common.
  const host: Node = inject(ElementRef).nativeElement;
  const known = tree.componentScopes.get(host);
  if (known && (!known.closedBy || view.destroyed)) return known;

  const moveTo = (route: Scope): void => {
    if (route === parent) return;
    parent.removeChildAborter(scope);
    (parent = route).addChildAborter(scope);
    // The scope was aborted when its last visit ended, and must be able to abort again.
    scope.ɵrevive();
  };
  let parent: Scope = tree.pages?.injectRouteScope(moveTo) ?? tree.root;
  // Components without a selector all have one tag, so their route tells them apart.
  const tag = host.nodeName.toLowerCase();
  const scope: Scope = new Scope(
    tree,
    'component',
    tag === 'ng-component' ? `${tag} in ${parent.name}` : tag,
    // `ngOnDestroy` runs before our callback, but after the view is marked.
    () => view.destroyed && close(),
  );
  const close = (): void => {
    if (scope.closedBy) return;
    // If a navigation is what destroys it, that is the reason its calls should get.
    tree.pages?.sync(parent);
    scope.close(new AbortError('The component was destroyed', 'destroyed'));
    parent.removeChildAborter(scope);
  };
  if (!view.destroyed) {
    view.onDestroy(close);
    parent.addChildAborter(scope);
  }
  tree.componentScopes.set(host, scope);
  return scope;
}
