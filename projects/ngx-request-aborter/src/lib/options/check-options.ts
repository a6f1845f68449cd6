import { HttpContext } from '@angular/common/http';
import { MagicAborter } from 'ngx-request-aborter/core';
import { show } from '../values/show';
import { checkNames } from './check-names';

/** A value's `typeof`, the values to choose from, or a test. */
type Rule = string | readonly string[] | ((value: never, where: string) => unknown);
export type Rules = Readonly<Record<string, Rule>>;

const isRecord = (value: unknown): value is object =>
  !!value && typeof value === 'object' && !Array.isArray(value);
const passes = (rule: Rule, value: unknown, where: string): unknown =>
  typeof rule === 'function'
    ? rule(value as never, where)
    : typeof rule === 'string'
      ? typeof value === rule
      : rule.includes(value as string);
const orRecord =
  (plain: Rule, rules: Rules): Rule =>
  (value: unknown, where) =>
    isRecord(value) ? (checkOptions(value, where, rules), true) : passes(plain, value, where);

const flag = 'boolean';
const text = 'string';
const callback = 'function';
const record = (value: unknown) => value === null || isRecord(value);
const duration = (ms: unknown) => typeof ms === 'number' && ms >= 0;
const count = (n: number) => n >= 0 && Math.floor(n) === n;
const method = (name: unknown) => typeof name === 'string' && /^[a-z-]+$/i.test(name);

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
  storageMode: ['memory', 'sessionStorage', 'localStorage'],
  storagePrefix: text,
  storageImpl: (storage: Storage | null) => storage?.key,
  onExpire: callback,
  cacheFlushInterval: duration,
  ignoreNoStore: flag,
  disabled: flag,
};

const OPTIONS: Rules = {
  scope: (scope: unknown) =>
    scope instanceof MagicAborter ||
    ['app', 'page', 'component', 'navigation'].includes(scope as string),
  signal: (signal: AbortSignal | null) => signal?.addEventListener,
  safe: flag,
  abortOnLeave: flag,
  baseUrl: (url: unknown) => typeof url === 'string' && !/[?#]/.test(url),
  placeholders: flag,
  params: record,
  paramSerializer: callback,
  stripTrailingSlashes: flag,
  headers: record,
  transformRequest: callback,
  transformResponse: callback,
  schema: (schema: Record<string, unknown> | null) => schema?.['~standard'],
  observe: ['body', 'response'],
  responseType: ['json', 'text', 'blob', 'arraybuffer'],
  onProgress: callback,
  overlap: ['all', 'latest', 'queue'],
  lane: text,
  timeout: duration,
  retry: /* @__PURE__ */ orRecord(count, RETRY),
  priority: ['high', 'auto', 'low'],
  share: flag,
  refresh: flag,
  cache: /* @__PURE__ */ orRecord(flag, CACHE),
  invalidates: (names: unknown) => [names].flat().every((name) => typeof name === 'string'),
  context: (context: unknown) => context instanceof HttpContext,
  withCredentials: flag,
  credentials: text,
  httpCache: text,
  keepalive: flag,
  mode: text,
  redirect: text,
  referrer: text,
  referrerPolicy: text,
  integrity: text,
  transferCache: /* @__PURE__ */ orRecord(flag, { includeHeaders: Array.isArray }),
  reportProgress: flag,
  reportUploadProgress: flag,
  reportDownloadProgress: flag,
};

/** A bundler keeps a spread at the top level, and with it these tables, in every app. */
const withUrl = (more: Rules): Rules => ({ ...OPTIONS, url: text, ...more });

export const REQUESTER = /* @__PURE__ */ withUrl({ method });
export const ACTION = /* @__PURE__ */ withUrl({ method, isArray: flag, hasBody: flag });
export const RESOURCE = /* @__PURE__ */ withUrl({ options: record, actions: record });

/** Throws on the first bad value, and in development on an unknown option. `where` names the config. */
export function checkOptions(options: unknown, where: string, rules = OPTIONS): void {
  if (!isRecord(options)) {
    throw new TypeError(`${where}: the options must be an object, but got ${show(options)}.`);
  }
  if (typeof ngDevMode === 'undefined' || ngDevMode) checkNames(options, where, Object.keys(rules));
  for (const [name, value] of Object.entries(options)) {
    const rule = Object.hasOwn(rules, name) && rules[name];
    if (!rule || value === undefined || passes(rule, value, `${where}, ${name}`)) continue;
    const problem =
      typeof ngDevMode === 'undefined' || ngDevMode
        ? `must be ${expectation(name, rule)}, but got`
        : 'cannot be';
    throw new TypeError(`${where}: "${name}" ${problem} ${show(value)}.`);
  }
}

/** A rule in words. They stand apart from the rules so that production can drop them. */
function expectation(name: string, rule: Rule): string {
  if (typeof rule === 'string') return `a ${rule}`;
  if (typeof rule === 'object') return `one of ${rule.map(show).join(', ')}`;
  if (rule === record) return 'an object';
  if (rule === duration) return '0 or more milliseconds';
  if (rule === count || name === 'retry') return 'a whole number, 0 or more';
  const byName: Record<string, string> = {
    method: 'an HTTP method',
    storageImpl: 'a Storage, with key() and length',
    scope: 'a MagicAborter, "app", "page", "component" or "navigation"',
    signal: 'an AbortSignal',
    baseUrl: 'a URL with no ? or #',
    schema: 'typed<T>() or a Standard Schema',
    cache: "true or an object (HttpClient's own is httpCache)",
    invalidates: 'cache names',
    context: 'an HttpContext',
    transferCache: 'a boolean or an object',
    includeHeaders: 'an array',
  };
  return byName[name] ?? 'valid';
}
