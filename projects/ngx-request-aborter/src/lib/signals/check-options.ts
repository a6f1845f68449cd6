import { show } from '../values/show';

/** Throws on the first bad value. Unknown options are Angular's business. */
export function checkOptions(options: Record<string, unknown>): void {
  const { loader, stream, pollEvery, reloadOn = [] } = options;
  const load = stream ?? loader;
  if (typeof load !== 'function') refuse(stream ? 'stream' : 'loader', 'a function', load);
  if (typeof pollEvery !== 'function') checkPollEvery(pollEvery);
  const isList = Array.isArray(reloadOn);
  for (const event of isList ? reloadOn : [reloadOn]) {
    if (isList && (event === 'visible' || event === 'online')) continue;
    refuse('reloadOn', 'a list of "visible" and "online"', event);
  }
  for (const name of ['live', 'keepPrevious'] as const) {
    const flag = options[name];
    if (flag !== undefined && typeof flag !== 'boolean') refuse(name, 'a boolean', flag);
  }
}

export function checkPollEvery(ms: unknown): number | undefined {
  if (ms === undefined || (typeof ms === 'number' && ms >= 0)) return ms;
  return refuse('pollEvery', '0 or more milliseconds', ms);
}

function refuse(name: string, expected: string, value: unknown): never {
  throw new TypeError(`requestResource: "${name}" must be ${expected}, but got ${show(value)}.`);
}
