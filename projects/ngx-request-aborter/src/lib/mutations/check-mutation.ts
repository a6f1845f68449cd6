import { checkNames } from '../options/check-names';
import { LOADS_OF } from '../signals/to-resource-ref';
import { show } from '../values/show';

/** Throws on the first bad value, and in development on an unknown option. */
export function checkMutation(options: unknown): void {
  const { run, optimistic = [] } = checkObject('its options', options, 'run, optimistic, injector');
  if (typeof run !== 'function') refuse('"run"', 'a function', run);
  for (const change of [optimistic].flat()) {
    const { target, apply } = checkObject('"optimistic"', change, 'target, apply');
    if (!LOADS_OF.has(target as object)) refuse('"target"', 'a requestResource', target);
    if (typeof apply !== 'function') refuse('"apply"', 'a function', apply);
  }
}

function checkObject(what: string, value: unknown, names: string): Record<string, unknown> {
  if (!value || typeof value !== 'object') refuse(what, 'an object', value);
  if (typeof ngDevMode === 'undefined' || ngDevMode) {
    checkNames(value, 'requestMutation', names.split(', '));
  }
  return value as Record<string, unknown>;
}

function refuse(what: string, expected: string, value: unknown): never {
  throw new TypeError(`requestMutation: ${what} must be ${expected}, but got ${show(value)}.`);
}
