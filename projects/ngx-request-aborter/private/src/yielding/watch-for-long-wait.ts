import { warnOnce } from '../checks/warn-once';
import type { Pool } from './pool';
import type { ScheduledTransfer } from './scheduled';

const LONG_WAIT_MS = 1000;

/** By pool: since when wanted requests have been waiting there for old reads. */
const SINCE = /* @__PURE__ */ new WeakMap<object, number>();
const WARNED = /* @__PURE__ */ new WeakSet<object>();

/** For development. Warns once for `app`, when a long wait for old reads on the wire has ended. */
export function watchForLongWait(
  app: object,
  pool: Pool<ScheduledTransfer>,
  isWanted: (each: ScheduledTransfer) => boolean,
): void {
  const line = pool.free < 0 ? pool.upToLastWanted(isWanted) : [];
  const isWaiting =
    line.length + pool.reserved > pool.capacity &&
    line.some((each) => !isWanted(each) && each.mayBeCut);
  const since = SINCE.get(pool) ?? Date.now();
  if (isWaiting) return void SINCE.set(pool, since);
  SINCE.delete(pool);
  const ms = Date.now() - since;
  if (ms <= LONG_WAIT_MS || WARNED.has(app)) return;
  WARNED.add(app);
  warnOnce(
    app,
    `A page waited ${ms} ms for reads of the previous page that the server had already begun. If nobody needs their answers, give them requestContext({ onLeave: 'abort' }). If your server stops working when its client leaves, give requestAborterInterceptor the option resend: true.`,
  );
}
