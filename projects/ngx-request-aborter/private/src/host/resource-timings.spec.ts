import { TestBed } from '@angular/core/testing';
import { provideChangeDetection } from '../../../testing/set-up';
import { AppHost } from './app-host';
import { ResourceTimings } from './resource-timings';

describe('Resource timings', () => {
  beforeEach(() => TestBed.configureTestingModule({ providers: [provideChangeDetection()] }));
  afterEach(() => performance.setResourceTimingBufferSize(250));

  /** Fetches from Karma, and waits until the browser has reported that. */
  async function load() {
    const url = `${location.origin}/counted/${Math.random()}`;
    const reported = new Promise<void>((resolve) => {
      const observer = new PerformanceObserver((list) => {
        if (!list.getEntriesByName(url).length) return;
        observer.disconnect();
        // The other observers hear of it in this same task.
        setTimeout(resolve);
      });
      observer.observe({ type: 'resource' });
    });
    await (await fetch(url)).text();
    await reported;
    return url;
  }

  it("include what comes after the browser's buffer is full, one entry of each sort", async () => {
    const timings = TestBed.inject(ResourceTimings);
    performance.clearResourceTimings();
    performance.setResourceTimingBufferSize(0);
    await load();
    const last = await load();
    const seen = timings
      .entriesOf(location.origin)
      .filter(({ name }) => name.includes('/counted/'));
    expect(performance.getEntriesByName(last)).toEqual([]);
    expect(seen.map(({ name }) => name)).toEqual([last]);
  });

  it("tell an origin's protocol from such an entry", () => {
    let report;
    class PerformanceObserver {
      constructor(callback) {
        report = (entry) => callback({ getEntries: () => [entry] });
      }
      observe() {}
      disconnect() {}
    }
    const host = { window: { PerformanceObserver }, lifetime: { onDestroy: () => undefined } };
    TestBed.overrideProvider(AppHost, { useValue: host });
    const timings = TestBed.inject(ResourceTimings);
    const answers = [undefined, '', 'http/1.1', 'h2', 'http/1.1'].map((nextHopProtocol) => {
      if (nextHopProtocol !== undefined) report({ name: 'https://api.invalid/a', nextHopProtocol });
      return timings.isHttp1('https://api.invalid');
    });
    expect(answers).toEqual([undefined, undefined, true, false, true]);
  });
});
