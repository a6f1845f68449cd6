import type { Template } from './parse-template';

/** The first placeholder that looks like a colon meant as text, as in `/jobs:batchGet`. */
export function findPlainColon(
  { origin, segments, queryPairs, fragment }: Template,
  values: Record<string, unknown>,
  defaults: Record<string, unknown> = {},
): string | undefined {
  for (const parts of [origin, ...segments, ...queryPairs, fragment]) {
    for (let place = 1; place < parts.length; place += 2) {
      const before = parts[place - 1] as string;
      const name = parts[place] as string;
      const isJoined = before ? /[\p{L}\d]$/u.test(before) : place > 1;
      if (isJoined && values[name] == null && !Object.hasOwn(defaults, name)) return name;
    }
  }
  return undefined;
}
