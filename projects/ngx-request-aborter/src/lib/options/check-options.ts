import { HttpContext } from '@angular/common/http';
import { MagicAborter } from 'ngx-request-aborter/core';
import { show } from './show';

/** Says what a value must be, or nothing if it is fine. */
type Rule = (value: unknown, where: string) => string | undefined;
export type Rules = Readonly<Record<string, Rule>>;

const rule =
  (expected: string, test: (value: never) => unknown): Rule =>
  (value) =>
    test(value as never) ? undefined : expected;
const ofType = (type: string): Rule => rule(`a ${type}`, (value) => typeof value === type);
const oneOf = (...values: string[]): Rule =>
  rule(`one of ${values.map(show).join(', ')}`, (value) => values.includes(value));
const isRecord = (value: unknown): value is object =>
  !!value && typeof value === 'object' && !Array.isArray(value);
const orRecord =
  (plain: Rule, rules: Rules): Rule =>
  (value, where) =>
    isRecord(value) ? void checkOptions(value, where, rules) : plain(value, where);

const flag = ofType('boolean');
const text = ofType('string');
const callback = ofType('function');
const record = rule('an object', isRecord);
const duration = rule('0 or more milliseconds', (ms) => typeof ms === 'number' && ms >= 0);
const count = rule('a whole number, 0 or more', (n: number) => n >= 0 && Math.floor(n) === n);
const method = rule(
  'an HTTP method',
  (name) => typeof name === 'string' && /^[a-z-]+$/i.test(name),
);

const RETRY: Rules = {
  count,
  delay: duration,
  maxDelay: duration,
  attemptTimeout: duration,
  when: callback,
};

const CACHE: Rules = {
  name: text,
  maxAge: duration,
  capacity: count,
  staleWhileRevalidate: duration,
  storageMode: oneOf('memory', 'sessionStorage', 'localStorage'),
  storagePrefix: text,
  storageImpl: rule('a Storage, with key() and length', (storage: Storage | null) => storage?.key),
  onExpire: callback,
  cacheFlushInterval: duration,
  ignoreNoStore: flag,
  disabled: flag,
};

const OPTIONS: Rules = {
  scope: rule(
    'a MagicAborter, "app", "page", "component" or "navigation"',
    (scope: string) =>
      (scope as unknown) instanceof MagicAborter ||
      ['app', 'page', 'component', 'navigation'].includes(scope),
  ),
  signal: rule('an AbortSignal', (signal: AbortSignal | null) => signal?.addEventListener),
  safe: flag,
  abortOnLeave: flag,
  baseUrl: rule('a URL with no ? or #', (url) => typeof url === 'string' && !/[?#]/.test(url)),
  params: record,
  paramSerializer: callback,
  stripTrailingSlashes: flag,
  headers: record,
  transformRequest: callback,
  transformResponse: callback,
  schema: rule('typed<T>() or a Standard Schema', (schema) => schema?.['~standard']),
  observe: oneOf('body', 'response'),
  responseType: oneOf('json', 'text', 'blob', 'arraybuffer'),
  onProgress: callback,
  overlap: oneOf('all', 'latest', 'queue'),
  lane: text,
  timeout: duration,
  retry: orRecord(count, RETRY),
  priority: oneOf('high', 'auto', 'low'),
  share: flag,
  cache: orRecord(
    rule("true or an object (HttpClient's own is httpCache)", (on) => typeof on === 'boolean'),
    CACHE,
  ),
  invalidates: rule('cache names', (names) => [names].flat().every((n) => typeof n === 'string')),
  context: rule('an HttpContext', (context: unknown) => context instanceof HttpContext),
  withCredentials: flag,
  credentials: text,
  httpCache: text,
  keepalive: flag,
  mode: text,
  redirect: text,
  referrer: text,
  referrerPolicy: text,
  integrity: text,
  transferCache: orRecord(flag, { includeHeaders: rule('an array', Array.isArray) }),
  reportProgress: flag,
};

export const REQUESTER: Rules = { ...OPTIONS, url: text, method };
export const ACTION: Rules = { ...REQUESTER, isArray: flag, hasBody: flag };
export const RESOURCE: Rules = { ...OPTIONS, url: text, options: record, actions: record };

/** Throws on the first option that is unknown or has a bad value. `where` names the config. */
export function checkOptions(options: unknown, where: string, rules = OPTIONS): void {
  if (!isRecord(options)) {
    throw new TypeError(`${where}: the options must be an object, but got ${show(options)}.`);
  }
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(rules, name)) {
      throw new TypeError(
        `${where}: unknown option "${name}". Use ${Object.keys(rules).join(', ')}.`,
      );
    }
    const expected = value !== undefined && rules[name]?.(value, `${where}, ${name}`);
    if (expected) {
      throw new TypeError(`${where}: "${name}" must be ${expected}, but got ${show(value)}.`);
    }
  }
}
