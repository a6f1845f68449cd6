import { HttpContext } from '@angular/common/http';

/** Sets the entries of `context` in `target`, which it returns. */
export function copyContext(context: HttpContext, target = new HttpContext()): HttpContext {
  for (const key of context.keys()) target.set(key, context.get(key));
  return target;
}
