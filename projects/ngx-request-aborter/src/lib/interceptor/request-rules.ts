import { HttpContextToken, type HttpRequest } from '@angular/common/http';
import type { Caller } from '../contract/caller';
import type { Handler, HttpEvents, PolicyRequest } from '../contract/policy';
import type { RequestOptions } from '../options/request-options';
import type { OwnerTree } from '../owners/owner-tree';
import type { Scope } from '../owners/scope';
import type { OnLeave } from './on-leave';

/** A plain request on its way through the policies. */
export interface PlainPolicyRequest extends PolicyRequest {
  readonly http: HttpRequest<unknown>;
}

/** What `requestContext` says of a request. */
export interface RequestRules extends Pick<RequestOptions, 'scope' | 'signal' | 'safe'> {
  readonly onLeave?: OnLeave;
  /** The component that `scope: 'component'` means. */
  readonly component?: Scope;
  /** Runs the policies. It comes with the context, so that an app without one ships none. */
  run(
    tree: OwnerTree,
    request: HttpRequest<unknown>,
    caller: Caller,
    isRead: boolean,
    send: Handler<PlainPolicyRequest>,
  ): HttpEvents;
}

export const REQUEST_RULES = /* @__PURE__ */ new HttpContextToken<RequestRules | undefined>(
  () => undefined,
);

/** It asks first, since reading a token adds it to the context. */
export const rulesOf = ({ context }: HttpRequest<unknown>): RequestRules | undefined =>
  context.has(REQUEST_RULES) ? context.get(REQUEST_RULES) : undefined;
