import { HttpContext } from '@angular/common/http';
import { MagicAborter } from 'ngx-request-aborter/core';
import { isBoolean, isObject, type Rule, type Rules } from '../checks/rules';

// The rules of the options that belong to no policy. A policy's are in its factory.

/** Who owns a request, and what else aborts it. */
export const OWNER_RULES = {
  scope: {
    expects: 'a MagicAborter, "app", "page", "component" or "navigation"',
    test: (scope: unknown) =>
      scope instanceof MagicAborter ||
      ['app', 'page', 'component', 'navigation'].includes(scope as string),
  },
  signal: {
    expects: 'an AbortSignal',
    test: (signal: AbortSignal | null) => signal?.addEventListener,
  },
  safe: 'boolean',
} satisfies Rules;

export const OBJECT_OR_NULL: Rule = {
  expects: 'an object',
  test: (value: unknown) => value === null || isObject(value),
};

/** Where a resource's action, a requester or a stream sends its requests. */
export const TARGET_RULES: Rules = {
  url: 'string',
  method: {
    expects: 'an HTTP method',
    test: (name: unknown) => typeof name === 'string' && /^[a-z-]+$/i.test(name),
  },
};

/** How a call builds its request and reads the reply. */
export const CALL_RULES = {
  abortOnLeave: 'boolean',
  baseUrl: {
    expects: 'a URL with no ? or #',
    test: (url: unknown) => typeof url === 'string' && !/[?#]/.test(url),
  },
  placeholders: 'boolean',
  params: OBJECT_OR_NULL,
  paramSerializer: 'function',
  stripTrailingSlashes: 'boolean',
  headers: OBJECT_OR_NULL,
  transformRequest: 'function',
  transformResponse: 'function',
  schema: {
    expects: 'typed<T>() or a Standard Schema',
    test: (schema: Record<string, unknown> | null) => schema?.['~standard'],
  },
  observe: ['body', 'response'],
  responseType: ['json', 'text', 'blob', 'arraybuffer'],
  onProgress: 'function',
  context: {
    expects: 'an HttpContext',
    test: (context: unknown) => context instanceof HttpContext,
  },
  withCredentials: 'boolean',
  credentials: 'string',
  httpCache: 'string',
  keepalive: 'boolean',
  mode: 'string',
  redirect: 'string',
  referrer: 'string',
  referrerPolicy: 'string',
  integrity: 'string',
  transferCache: {
    expects: 'a boolean or an object',
    test: isBoolean,
    fields: {
      includeHeaders: { expects: 'an array', test: (names: unknown) => Array.isArray(names) },
    },
  },
  reportProgress: 'boolean',
  reportUploadProgress: 'boolean',
  reportDownloadProgress: 'boolean',
} satisfies Rules;

type HasRules = { readonly rules: Rules };

export const rulesOf = (policies: readonly HasRules[]): Rules =>
  Object.assign({}, ...policies.map(({ rules }) => rules));

/** The rules of all options of a call that has these policies, and `more`. */
export const callRules = (policies: readonly HasRules[], ...more: Rules[]): Rules =>
  Object.assign({}, OWNER_RULES, CALL_RULES, rulesOf(policies), ...more);
