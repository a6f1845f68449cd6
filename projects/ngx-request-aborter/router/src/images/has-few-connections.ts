/** Whether the origin is known to speak HTTP/1.1, with no service worker that would hide a close. */
export function hasFewConnections(origin: string): boolean {
  const timings = ['navigation', 'resource']
    .flatMap((type) => performance.getEntriesByType(type) as PerformanceResourceTiming[])
    .filter(({ name }) => name.startsWith(`${origin}/`));
  if (navigator.serviceWorker?.controller) {
    // An image that the worker has answered has no protocol.
    const last = timings.findLast((entry) => entry.workerStart && entry.initiatorType === 'img');
    return !!last?.nextHopProtocol.startsWith('http/1');
  }
  const known = timings.findLast((entry) => entry.nextHopProtocol);
  // No browser speaks HTTP/2 in plain text.
  return origin.startsWith('http:') || !!known?.nextHopProtocol.startsWith('http/1');
}
