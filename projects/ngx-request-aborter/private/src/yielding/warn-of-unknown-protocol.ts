import { warnOnce } from '../checks/warn-once';
import type { ResourceTimings } from '../host/resource-timings';
import { HTTP1_CONNECTIONS, type Pool } from './pool';
import type { ScheduledTransfer } from './scheduled';

/**
 * For development. A first burst of requests says nothing yet, so it warns only once an answer has
 * hidden the protocol, or when a navigation needs to know it.
 *
 * @param origin - Missing if the pool's capacity is known.
 */
export function warnOfUnknownProtocol(
  pool: Pool<ScheduledTransfer>,
  origin: string | undefined,
  timings: ResourceTimings,
  occasion: 'request' | 'navigation',
): void {
  const open = pool.members.size + (occasion === 'request' ? 1 : 0);
  if (!origin || open <= HTTP1_CONNECTIONS || timings.isHttp1(origin) !== undefined) return;
  if (occasion === 'request' && !timings.entriesOf(origin).length) return;
  const requests = pool.members.list().flatMap(({ waiters }) => [...waiters.requests]);
  if (!requests.some((request) => request.mayGiveWay)) return;
  warnOnce(
    pool,
    `More than six requests are open to ${origin}, and the browser does not tell its protocol, so none of them yields. Have that server send Timing-Allow-Origin, or give requestAborterInterceptor the option connections: 6 for HTTP/1.1, Infinity for HTTP/2.`,
  );
}
