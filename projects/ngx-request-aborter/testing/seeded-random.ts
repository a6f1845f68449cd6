/** The same numbers for the same seed, so that a model's failure can be played again. */
export function seededRandom(seed: number) {
  let state = seed * 7919;
  /** A whole number below `n`. */
  const random = (n: number) =>
    ((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) >>> 8) % n;
  return { random, pick: <T>(list: readonly T[]): T | undefined => list[random(list.length || 1)] };
}
