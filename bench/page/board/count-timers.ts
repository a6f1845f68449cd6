/** From now on, counts each run of a timer's callback. A timer that is set earlier is missed. */
export function countTimers(): () => number {
  let fired = 0;
  for (const name of ['setTimeout', 'setInterval'] as const) {
    const set = window[name].bind(window);
    const counting = (work: () => void, ms?: number) => set(() => (fired++, work()), ms);
    Object.assign(window, { [name]: counting });
  }
  return () => fired;
}
