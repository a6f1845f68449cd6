import type { HttpParameterCodec } from '@angular/common/http';

/** A value from `HttpParams` that have a codec of the user's, which writes it in the query. */
export class Coded {
  constructor(
    readonly value: unknown,
    readonly codec: HttpParameterCodec,
  ) {}
}

export const plain = (value: unknown): unknown => (value instanceof Coded ? value.value : value);
