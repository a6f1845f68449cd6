import type { HttpParameterCodec } from '@angular/common/http';
import { Coded } from './coded';
import { encode } from './param-text';

/** Angular's own codec leaves `=` bare in a key and `;` in a value, where they can be syntax. */
const OURS: HttpParameterCodec = {
  encodeKey: encode,
  encodeValue: encode,
  decodeKey: decodeURIComponent,
  decodeValue: decodeURIComponent,
};

export const codecOf = (value: unknown): HttpParameterCodec =>
  value instanceof Coded ? value.codec : OURS;

/** One codec for `HttpParams` that writes each of `values` with its own, and all others with ours. */
export function queryCodec(values: Record<string, unknown> | undefined): HttpParameterCodec {
  if (!values) return OURS;
  // `HttpParams` writes a key and then its values.
  let codec = OURS;
  return Object.assign({}, OURS, {
    encodeKey: (name: string) => (codec = codecOf(values[name])).encodeKey(name),
    encodeValue: (text: string) => codec.encodeValue(text),
  });
}
