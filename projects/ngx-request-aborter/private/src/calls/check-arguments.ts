import { isSignal } from '@angular/core';
import { show } from '../values/show';
import { readsBody } from '../url/add-default-params';

/** What the caller passed. `query` never fills a placeholder. */
export interface CallInput {
  readonly params?: unknown;
  readonly query?: unknown;
  /** The key is absent if the action takes no body, which `checkArguments` relies on. */
  readonly body?: unknown;
  /** The arguments beyond those that the action takes. */
  readonly unused?: readonly unknown[];
}

interface Callee {
  readonly where: string;
  readonly method: string;
  readonly options: { readonly params?: Record<string, unknown>; transformRequest?: unknown };
}

/** Throws if the arguments would give a request that nobody meant. `given` are the call's values. */
export function checkArguments(
  { where, method, options }: Callee,
  input: CallInput,
  given: Record<string, unknown>,
): void {
  const { params, body } = input;
  const next = input.unused?.[0];
  if (typeof body === 'function' && !(options.transformRequest && isSignal(body))) {
    refuseArgument(where, body, 'the body');
  }
  if (!next || typeof next !== 'object') return;

  const defaults = options.params ?? {};
  const isMisread =
    'body' in input
      ? // `items.map(api.save)` passes each item, its index and the list.
        Array.isArray(next) && next[body as number] === params
      : // `remove({}, item)` counts on the item to say which one.
        (method === 'DELETE' && !Object.keys(given).length) ||
        Object.keys(defaults).some((name) => !(name in given) && readsBody(defaults[name]));
  if (isMisread) refuseArgument(where, next, 'a further argument');
}

export function refuseArgument(where: string, value: unknown, role: string): never {
  const advice = typeof ngDevMode === 'undefined' || ngDevMode ? ` ${adviceFor(value, role)}.` : '';
  throw new TypeError(`${where} cannot take ${show(value)} as ${role}.${advice}`);
}

function adviceFor(value: unknown, role: string): string {
  if (typeof value === 'function') {
    return 'There are no callbacks: await the result. Call a signal to read it';
  }
  if (role === 'the body') return 'It is a promise. Await it before the call';
  return Array.isArray(value)
    ? 'Write items.map((item) => api.save(item)), or set hasBody: true to send a list'
    : 'Pass the values first, as in remove({ id }), or set hasBody: true on the action';
}
