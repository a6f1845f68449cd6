import { HttpContext } from '@angular/common/http';
import type { Waiters } from './caller';

/** What the interceptor must know of a request that the library made itself. */
export interface OwnRequest {
  readonly method: string;
  readonly isRead: boolean;
  readonly waiters: Waiters;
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
