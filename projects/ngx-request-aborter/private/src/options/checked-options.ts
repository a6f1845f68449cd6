import { HttpHeaders } from '@angular/common/http';
import { checkOptions } from '../checks/check-options';
import type { Rules } from '../checks/rules';
import { toParamRecord } from '../url/to-param-record';
import type { RequestOptions } from './request-options';

/** One level of checked options, in a form that merges by spreading. */
export interface CheckedOptions extends Omit<RequestOptions, 'headers' | 'params'> {
  /** By lower-case name. No values means that the header is removed. */
  headers?: Record<string, [name: string, values: string[]]>;
  params?: Record<string, unknown>;
}

/** Checks `options` and puts them in their one clean form. `where` names them in errors. */
export function toChecked<T extends RequestOptions>(
  options: T,
  where: string,
  rules: Rules,
): CheckedOptions & Omit<T, keyof CheckedOptions> {
  checkOptions(options, where, rules);
  const level: CheckedOptions = Object.fromEntries(
    Object.entries(options).filter(([, value]) => value !== undefined),
  );
  if (options.headers) level.headers = toHeaderRecord(options.headers, where);
  if (options.params) level.params = toParamRecord(options.params);
  return level as CheckedOptions & Omit<T, keyof CheckedOptions>;
}

function toHeaderRecord(headers: object, where: string): CheckedOptions['headers'] {
  const entries: [string, unknown][] =
    headers instanceof HttpHeaders
      ? headers.keys().map((name) => [name, headers.getAll(name)])
      : headers instanceof Headers
        ? [...headers]
        : Object.entries(headers);
  const record: CheckedOptions['headers'] = {};
  for (const [name, value] of entries) {
    if (value === undefined) continue;
    const values = [value ?? []].flat();
    const isLine = (item: unknown) =>
      Object(item) !== item && !/[\0\r\n\u0100-\uffff]/.test(`${item}`);
    // The message leaves the value out, as it may be a secret.
    if (!/^[\w!#$%&'*+.^`|~-]+$/.test(name) || !values.every(isLine)) {
      const problem =
        typeof ngDevMode === 'undefined' || ngDevMode
          ? 'needs a plain name and one line of Latin-1 text. Encode other values'
          : 'is invalid';
      throw new TypeError(`${where}: header "${name}" ${problem}.`);
    }
    record[name.toLowerCase()] = [name, values.map(String)];
  }
  return record;
}
