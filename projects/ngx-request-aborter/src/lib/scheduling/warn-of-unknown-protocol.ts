import { warnOnce } from '../options/warn-once';
import type { ConnectionClaim } from './claims';
import type { Pool } from './pool';
import { connectionsOf, HTTP1_CONNECTIONS, timingsOf } from './resource-timing';

/**
 * For development. A first burst of requests says nothing yet, so it warns only once an answer has
 * hidden the protocol, or when a navigation needs to know it.
 *
 * @param origin - Missing if the pool's capacity is known.
 */
export function warnOfUnknownProtocol(
  pool: Pool<ConnectionClaim>,
  origin: string | undefined,
  occasion: 'request' | 'navigation',
): void {
  const open = pool.members.size + (occasion === 'request' ? 1 : 0);
  if (!origin || open <= HTTP1_CONNECTIONS || connectionsOf(origin)) return;
  if (occasion === 'request' && !timingsOf(origin).length) return;
  const callers = pool.members.list().flatMap(({ waiters }) => [...waiters.callers]);
  if (!callers.some((caller) => caller.mayGiveWay)) return;
  warnOnce(
    pool,
    `More than six requests are open to ${origin}, and the browser does not tell its protocol, so none of them yields. Have that server send Timing-Allow-Origin, or give requestAborterInterceptor the option connections: 6 for HTTP/1.1, Infinity for HTTP/2.`,
  );
}
