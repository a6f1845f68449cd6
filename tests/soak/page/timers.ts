/** The timers that were set and have neither fired nor been cleared. */
export function watchTimers(): ReadonlySet<number> {
  const live = new Set<number>();
  const { setTimeout, setInterval, clearTimeout, clearInterval } = window;
  // zone.js can return an object that stands for the number.
  const add = (id: number): number => (live.add(Number(id)), id);
  Object.assign(window, {
    setTimeout(work: (...args: unknown[]) => void, ms?: number, ...args: unknown[]): number {
      const id: number = setTimeout(() => (live.delete(Number(id)), work(...args)), ms);
      return add(id);
    },
    setInterval: (...args: Parameters<typeof setInterval>) => add(setInterval(...args)),
    clearTimeout: (id?: number) => (live.delete(Number(id)), clearTimeout(id)),
    clearInterval: (id?: number) => (live.delete(Number(id)), clearInterval(id)),
  });
  return live;
}
