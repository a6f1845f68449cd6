/** Does the work once, checks that it was done, and tells what it measured, such as its `ms`. */
export type Sampler = (input: never) => Promise<object>;

/** The ways to do one piece of work, by name. Each is set up once in a fresh tab. */
export type Contenders = Record<string, (options: never) => Sampler | Promise<Sampler>>;

export function verify(what: string, actual: unknown, expected: unknown): void {
  if (actual !== expected) throw new Error(`${what}: expected ${expected}, but got ${actual}.`);
}
