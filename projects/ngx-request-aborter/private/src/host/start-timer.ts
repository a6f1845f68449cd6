/** `setTimeout` fires at once beyond this, which is about 25 days. */
const LONGEST_TIMER = 2 ** 31 - 1;

/** Returns a function that stops the timer. A wait too long for a timer never ends. */
export function startTimer(callback: () => void, ms: number): () => void {
  const timer = ms <= LONGEST_TIMER ? setTimeout(callback, ms) : undefined;
  return () => clearTimeout(timer);
}
