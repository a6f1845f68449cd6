import { HttpParams } from '@angular/common/http';
import type { BuiltUrl } from './build-url';
import { queryCodec } from './query-codec';

/** The query of a built URL, for interceptors. Its text is known, so Angular need not encode it again. */
export class BuiltParams extends HttpParams {
  readonly #text: string;

  constructor({ whole, base, query, coded }: BuiltUrl) {
    super({ fromObject: query, encoder: queryCodec(coded) });
    // A link that ends in `?` needs no separator.
    this.#text = whole.slice(base.length + +'?&'.includes(whole[base.length] as string));
  }

  override toString(): string {
    return this.#text;
  }
}
