/** What browsers allow for one origin on HTTP/1.1. */
const HTTP1_CONNECTIONS = 6;

/** How many requests to `origin` can be open at once, or nothing while its protocol is unknown. */
export function connectionsOf(origin: string, performance: Performance): number | undefined {
  // No browser speaks HTTP/2 in plain text.
  if (origin.startsWith('http:')) return HTTP1_CONNECTIONS;
  const protocol = (
    ['navigation', 'resource'].flatMap((type) =>
      performance.getEntriesByType(type),
    ) as PerformanceResourceTiming[]
  ).findLast(
    (entry) => entry.nextHopProtocol && entry.name.startsWith(`${origin}/`),
  )?.nextHopProtocol;
  if (!protocol) return undefined;
  return protocol.startsWith('http/1') ? HTTP1_CONNECTIONS : Infinity;
}
