import { nextTask } from './promises';

/** Fake time for the specs of one `describe`, which also counts the timers that are running. */
export function useCountedClock(now = Date.UTC(2030, 0, 1)) {
  const running = new Set<unknown>();

  beforeEach(() => {
    running.clear();
    jasmine.clock().install().mockDate(new Date(now));
    // Uninstalling the clock puts the real functions back.
    const { setTimeout: start, clearTimeout: stop } = window;
    window.setTimeout = ((callback: () => void, ms = 0) => {
      const id = start(() => {
        running.delete(id);
        callback();
      }, ms);
      // Angular schedules change detection with a wait of 0.
      if (ms > 0) running.add(id);
      return id;
    }) as typeof setTimeout;
    window.clearTimeout = (id) => {
      running.delete(id);
      stop(id);
    };
  });
  afterEach(() => jasmine.clock().uninstall());

  return {
    timers: () => running.size,
    /** Moves the time on, then lets the microtasks run. */
    pass(ms: number): Promise<void> {
      jasmine.clock().tick(ms);
      return nextTask();
    },
  };
}
