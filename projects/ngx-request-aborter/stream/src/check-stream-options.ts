import type { RequestOptions } from 'ngx-request-aborter';
import {
  callRules,
  type CheckedOptions,
  checkOption,
  limitPolicy,
  overlapPolicy,
  RETRY_RULE,
  type Rule,
  type Rules,
  TARGET_RULES,
  timeoutPolicy,
  toChecked,
} from 'ngx-request-aborter/private';
import { REFUSED, type StreamConfig } from './stream-options';

const FORMAT: Rule = {
  expects: '"sse", "ndjson" or "text"',
  test: (format: string) => ['sse', 'ndjson', 'text'].includes(format),
};

const OWN_RULES: Rules = {
  overlap: ['all', 'latest'],
  retry: RETRY_RULE,
  maxItemSize: {
    expects: 'a number of bytes above 0',
    test: (size: unknown) => typeof size === 'number' && size > 0,
  },
};

export const without = <T extends object>(record: T, names: string[]): T =>
  Object.fromEntries(Object.entries(record).filter(([name]) => !names.includes(name))) as T;

export function checkStreamConfig(config: StreamConfig): CheckedOptions & { method?: string } {
  const { url, format } = config;
  checkOption(format, url, 'format', FORMAT);
  return checkStreamOptions(config, url, format, { ...TARGET_RULES, format: FORMAT });
}

/** Throws on a bad value, and on an option that means nothing for a stream of this format. */
export function checkStreamOptions(
  options: RequestOptions,
  where: string,
  format: StreamConfig['format'],
  more: Rules = {},
): CheckedOptions {
  const isGiven = (name: string): boolean => Reflect.get(Object(options), name) !== undefined;
  for (const [name, advice] of Object.entries(REFUSED)) {
    if (isGiven(name)) throw new TypeError(`${where}: a stream takes no "${name}". ${advice}.`);
  }
  const name = format === 'text' && ['schema', 'maxItemSize'].find(isGiven);
  if (name) {
    throw new TypeError(
      `${where}: the format "text" takes no "${name}", as its chunks end anywhere. Use "ndjson".`,
    );
  }
  // A stream has the options of these policies, and carries most of them out by itself.
  const rules = callRules([timeoutPolicy, overlapPolicy, limitPolicy], OWN_RULES, more);
  return toChecked(options, where, without(rules, Object.keys(REFUSED)));
}
