import { HttpParams } from '@angular/common/http';
import { show } from '../options/show';

const NOTHING: object = /* @__PURE__ */ Object.create(null);

/** It inherits no names. `Object.create(null)` itself would do, but engines keep those slow. */
export const emptyRecord = (): Record<string, unknown> => Object.create(NOTHING);

/** The values of any parameter container as a new object, less those that are `undefined`. */
export function toParamRecord(params: unknown): Record<string, unknown> {
  const record = emptyRecord();
  if (params instanceof HttpParams || params instanceof URLSearchParams) {
    for (const name of params.keys()) {
      const values = params.getAll(name);
      record[name] = values?.length === 1 ? values[0] : values;
    }
  } else if (params != null) {
    if (typeof params !== 'object' || Symbol.iterator in params) {
      throw new TypeError(`Parameters must be named, as in { id: 7 }, but got ${show(params)}.`);
    }
    for (const name of Object.keys(params)) {
      const value = (params as Record<string, unknown>)[name];
      if (value !== undefined) record[name] = value;
    }
  }
  return record;
}
