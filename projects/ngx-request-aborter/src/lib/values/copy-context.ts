import type { HttpContext } from '@angular/common/http';

/** Sets the entries of `context` in `target`, which it returns. */
export function copyContext<Target extends HttpContext>(
  context: HttpContext,
  target: Target,
): Target {
  for (const key of context.keys()) target.set(key, context.get(key));
  return target;
}
