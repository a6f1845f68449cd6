import { HttpContext } from '@angular/common/http';
import type { Sender } from './policy';

/** A request that the library made itself. */
export interface OwnRequest extends Sender {
  readonly method: string;
}

/**
 * The context of such a request. It is a class and not a token, so that the app's interceptors find
 * no entry that is not theirs.
 */
export class CallerContext extends HttpContext {
  #own?: OwnRequest;

  get own(): OwnRequest | undefined {
    return this.#own;
  }

  describe(own: OwnRequest): this {
    this.#own = own;
    return this;
  }
}
