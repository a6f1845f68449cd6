/** A time in the future means that the clock was set back, and then the age is unknown. */
export function isAlive(time: number, lifetime = Infinity): boolean {
  const age = Date.now() - time;
  return age >= 0 && age < lifetime;
}
