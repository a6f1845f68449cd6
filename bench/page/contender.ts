/** Does the work once, checks that it was done, and tells how many milliseconds it took. */
export type Sampler = (input: never) => Promise<{ ms: number }>;

/** The ways to do one piece of work, by name. Each is set up once in a fresh tab. */
export type Contenders = Record<string, (options: never) => Sampler | Promise<Sampler>>;

export function verify(what: string, actual: unknown, expected: unknown): void {
  if (actual !== expected) throw new Error(`${what}: expected ${expected}, but got ${actual}.`);
}
