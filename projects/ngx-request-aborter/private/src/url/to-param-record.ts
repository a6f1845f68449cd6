import { type HttpParameterCodec, HttpParams, HttpUrlEncodingCodec } from '@angular/common/http';
import { show } from '../values/show';
import { Coded } from './coded';

const NOTHING: object = /* @__PURE__ */ Object.create(null);

/** It inherits no names. `Object.create(null)` itself would do, but engines keep those slow. */
export const emptyRecord = (): Record<string, unknown> => Object.create(NOTHING);

/** The values of any parameter container as a new object, less those that are `undefined`. */
export function toParamRecord(params: unknown): Record<string, unknown> {
  const record = emptyRecord();
  if (params == null) return record;
  if (params.constructor !== Object) {
    if (params instanceof HttpParams || params instanceof URLSearchParams) {
      // Angular has no public way to read the codec of an `HttpParams`.
      const { encoder } = params as unknown as { encoder?: HttpParameterCodec };
      const isUsers = encoder && encoder.constructor !== HttpUrlEncodingCodec;
      for (const name of params.keys()) {
        const values = params.getAll(name);
        const value = values?.length === 1 ? values[0] : values;
        record[name] = isUsers ? new Coded(value, encoder) : value;
      }
      return record;
    }
    if (hasNoNames(params)) {
      throw new TypeError(`Parameters must be named, as in { id: 7 }, but got ${show(params)}.`);
    }
  }
  for (const name of Object.keys(params)) {
    const value = (params as Record<string, unknown>)[name];
    if (value !== undefined) record[name] = value;
  }
  return record;
}

/** These would pass for no parameters at all, and so address the collection. */
const hasNoNames = (params: unknown): boolean =>
  typeof params !== 'object' ||
  Symbol.iterator in (params as object) ||
  params instanceof Date ||
  params instanceof Blob ||
  typeof (params as PromiseLike<unknown>).then === 'function';
