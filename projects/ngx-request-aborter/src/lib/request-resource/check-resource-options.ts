import {
  checkKnownOptions,
  checkOption,
  DURATION,
  isBoolean,
  passes,
  type Rule,
  type Rules,
} from 'ngx-request-aborter/private';

const WHERE = 'requestResource';
const RELOAD_ON = 'a list of "visible" and "online"';

const RULES: Rules = {
  pollEvery: {
    expects: '0 or more milliseconds, or a function',
    test: (value: unknown) => typeof value === 'function' || passes(DURATION, value),
  },
  reloadOn: { expects: RELOAD_ON, test: (value: unknown) => Array.isArray(value) },
  live: 'boolean',
  keepPrevious: {
    expects: 'a boolean or "always"',
    test: (value: unknown) => isBoolean(value) || value === 'always',
  },
  failOnAbort: 'boolean',
  active: {
    expects: 'a signal or a function, such as injectInView() or () => !paused()',
    test: (value: unknown) => typeof value === 'function',
  },
};

const EVENT: Rule = {
  expects: RELOAD_ON,
  test: (value: unknown) => value === 'visible' || value === 'online',
};

/**
 * Throws on the first bad value. Unknown options pass, as they may be those of Angular's
 * `resource()`.
 */
export function checkResourceOptions(options: {
  loader?: unknown;
  stream?: unknown;
  reloadOn?: readonly unknown[];
}): void {
  const { loader, stream, reloadOn } = options;
  checkOption(stream ?? loader, WHERE, stream ? 'stream' : 'loader', 'function');
  checkKnownOptions(options, WHERE, RULES);
  for (const event of reloadOn ?? []) checkOption(event, WHERE, 'reloadOn', EVENT);
}

/** For what a `pollEvery` function returns. */
export function checkPollEvery(ms: number | undefined): number | undefined {
  if (ms !== undefined) checkOption(ms, WHERE, 'pollEvery', DURATION);
  return ms;
}
