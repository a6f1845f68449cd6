import { show } from '../values/show';
import { isObject, passes, type Rule, type Rules } from './rules';

// `where` names the function or the config in the error.

/** Throws on the first bad value, and in development on an unknown option. */
export function checkOptions(options: unknown, where: string, rules: Rules): void {
  if (!isObject(options)) {
    throw new TypeError(`${where}: the options must be an object, but got ${show(options)}.`);
  }
  if (typeof ngDevMode === 'undefined' || ngDevMode) {
    const known = Object.keys(rules);
    const unknown = Object.keys(options).find((name) => !known.includes(name));
    if (unknown !== undefined) {
      throw new TypeError(`${where}: unknown option "${unknown}". Use ${known.join(', ')}.`);
    }
  }
  checkKnownOptions(options, where, rules);
}

/** Passes over the options that have no rule, and those that are `undefined`. */
export function checkKnownOptions(options: object, where: string, rules: Rules): void {
  for (const [name, value] of Object.entries(options)) {
    const rule = Object.hasOwn(rules, name) && rules[name];
    if (rule && value !== undefined) checkOption(value, where, name, rule);
  }
}

/** Checks one value. It refuses `undefined`, so it also serves for an option that is required. */
export function checkOption(value: unknown, where: string, name: string, rule: Rule): void {
  const fields = typeof rule === 'object' && 'test' in rule && rule.fields;
  if (fields && isObject(value)) return checkOptions(value, `${where}, ${name}`, fields);
  if (passes(rule, value)) return;
  const problem =
    typeof ngDevMode === 'undefined' || ngDevMode
      ? `must be ${expectationOf(rule)}, but got`
      : 'cannot be';
  throw new TypeError(`${where}: "${name}" ${problem} ${show(value)}.`);
}

function expectationOf(rule: Rule): string {
  if (typeof rule === 'string') return `a ${rule}`;
  return 'test' in rule ? rule.expects : `one of ${rule.map(show).join(', ')}`;
}
