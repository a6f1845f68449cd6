import { checkOption, checkOptions, isObject, type Rule } from 'ngx-request-aborter/private';
import { LOADS_OF } from '../request-resource/to-resource-ref';

const WHERE = 'requestMutation';

const OPTIMISTIC: Rule = {
  expects: 'an object',
  test: (value: unknown) => [value].flat().every(isObject),
};
const TARGET: Rule = { expects: 'a requestResource', test: (value: object) => LOADS_OF.has(value) };
const INJECTOR: Rule = {
  expects: 'an Injector',
  test: (value: unknown) => !value || isObject(value),
};

/** Throws on the first bad value, and in development on an unknown option. */
export function checkMutation(options: { run?: unknown; optimistic?: unknown }): void {
  checkOptions(options, WHERE, { run: 'function', optimistic: OPTIMISTIC, injector: INJECTOR });
  checkOption(options.run, WHERE, 'run', 'function');
  for (const change of [options.optimistic ?? []].flat() as Record<string, unknown>[]) {
    checkOption(change['target'], WHERE, 'target', TARGET);
    checkOption(change['apply'], WHERE, 'apply', 'function');
    checkOptions(change, WHERE, { target: TARGET, apply: 'function' });
  }
}
