import { HttpParams } from '@angular/common/http';
import type { BuiltUrl } from './build-url';
import { queryCodec } from './query-codec';

/** The query of a built URL, for interceptors. Its text is known, so Angular need not encode it again. */
export class BuiltParams extends HttpParams {
  readonly #text: string;

  constructor({ query, search = '', coded }: BuiltUrl) {
    super({ fromObject: query, encoder: queryCodec(coded) });
    this.#text = search;
  }

  override toString(): string {
    return this.#text;
  }
}
