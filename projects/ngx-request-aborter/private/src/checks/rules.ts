/** What an option may be: its `typeof`, the values to choose from, or a test. */
export type Rule =
  | 'boolean'
  | 'string'
  | 'function'
  | readonly string[]
  | {
      /** Completes "must be …". */
      readonly expects: string;
      test(value: never): unknown;
      /** If set, an object passes too, and these rules check its fields. */
      readonly fields?: Rules;
    };

/** By the option's name. */
export type Rules = Readonly<Record<string, Rule>>;

export function passes(rule: Rule, value: unknown): boolean {
  if (typeof rule === 'string') return typeof value === rule;
  return 'test' in rule ? !!rule.test(value as never) : rule.includes(value as string);
}

export const isObject = (value: unknown): value is object =>
  !!value && typeof value === 'object' && !Array.isArray(value);

export const isBoolean = (value: unknown): boolean => typeof value === 'boolean';

/** `Infinity` passes too. */
export const isCount = (value: number): boolean => value >= 0 && Math.floor(value) === value;

export const COUNT: Rule = { expects: 'a whole number, 0 or more', test: isCount };

/** A number of requests at once. */
export const CAPACITY: Rule = {
  expects: 'a whole number, 1 or more',
  test: (value: number) => isCount(value) && value > 0,
};

export const DURATION: Rule = {
  expects: '0 or more milliseconds',
  test: (ms: unknown) => typeof ms === 'number' && ms >= 0,
};
