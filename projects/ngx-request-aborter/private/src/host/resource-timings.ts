import { inject, Injectable } from '@angular/core';
import { AppHost } from './app-host';
import { hasServiceWorker } from './has-service-worker';

/** What the browser's resource timing tells of an origin. */
@Injectable({ providedIn: 'root' })
export class ResourceTimings {
  /**
   * The browser's own list stops at 250 entries, and an app may clear it. So the latest entry of
   * each sort is kept here too, oldest first.
   */
  readonly #latest = new Map<string, PerformanceResourceTiming>();

  constructor() {
    const { window, lifetime } = inject(AppHost);
    // The simulated DOM of a unit test may have none.
    if (!window?.PerformanceObserver) return;
    const observer = new window.PerformanceObserver((list) => {
      for (const entry of list.getEntries() as PerformanceResourceTiming[]) {
        const { name, initiatorType, nextHopProtocol, workerStart } = entry;
        const sort = `${name.split('/', 3)} ${initiatorType} ${nextHopProtocol} ${!workerStart}`;
        this.#latest.delete(sort);
        this.#latest.set(sort, entry);
      }
    });
    observer.observe({ type: 'resource' });
    lifetime.onDestroy(() => observer.disconnect());
  }

  /** Oldest first. */
  entriesOf(origin: string): PerformanceResourceTiming[] {
    return ['navigation', 'resource']
      .flatMap((type) => performance.getEntriesByType(type) as PerformanceResourceTiming[])
      .concat([...this.#latest.values()])
      .filter(({ name }) => name.startsWith(`${origin}/`));
  }

  /** Nothing while the origin's protocol is unknown. */
  isHttp1(origin: string): boolean | undefined {
    // No browser speaks HTTP/2 in plain text.
    if (origin.startsWith('http:')) return true;
    return this.entriesOf(origin)
      .findLast((entry) => entry.nextHopProtocol)
      ?.nextHopProtocol.startsWith('http/1');
  }

  /**
   * Whether a service worker may answer requests to `origin`, and so keep their connections open.
   * With a worker, the answer is yes unless it has passed every request of these `initiators` to
   * the network so far.
   */
  mayBeAnsweredByWorker(origin: string, initiators: readonly string[]): boolean {
    if (!hasServiceWorker()) return false;
    const seen = this.entriesOf(origin).filter(
      ({ workerStart, initiatorType }) => workerStart && initiators.includes(initiatorType),
    );
    // What the worker has answered has no protocol.
    return !seen.length || seen.some((entry) => !entry.nextHopProtocol);
  }
}
