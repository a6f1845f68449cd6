import { assertInInjectionContext, DestroyRef, inject } from '@angular/core';
import type { AbortError, MagicAborter } from 'ngx-request-aborter/core';
import { injectComponentScope, OwnerTree } from 'ngx-request-aborter/private';

/**
 * The `MagicAborter` of the calling component or directive. What is collected in it is aborted when
 * its route is left or it is destroyed.
 *
 * - What you collect after the component is destroyed is aborted at once.
 * - Leaving spares a write's handle that you collect, but not a promise made by its `then`.
 * - Errors thrown during such an abort go to `ErrorHandler`.
 * - It throws in a service that is not in a component's own `providers`. Use `createMagicAborter()`
 *   there.
 *
 * @example
 * ```ts
 * // In a component's constructor or field:
 * const scope = injectAbortScope();
 * fetch('/report', { signal: scope.signal });
 * ```
 */
export function injectAbortScope(): MagicAborter {
  assertInInjectionContext(injectAbortScope);
  const tree = inject(OwnerTree);
  // What is collected may throw at the app's end, when it is too late to inject anything.
  tree.host.findErrorHandler();
  const scope = injectComponentScope(tree);
  if (scope) {
    // A detached component is out of the tree, and Angular does not destroy it with the app.
    const view = inject(DestroyRef);
    const closeWithApp = (reason: unknown) =>
      tree.host.lifetime.destroyed && scope.close(reason as AbortError);
    if (!view.destroyed) view.onDestroy(tree.root.onAborted(closeWithApp));
    return scope;
  }
  throw new Error(
    'injectAbortScope() needs a component or a directive. In a service, use createMagicAborter().',
  );
}
