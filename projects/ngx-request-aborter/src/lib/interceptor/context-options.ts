import { HttpContextToken, type HttpEvent, type HttpRequest } from '@angular/common/http';
import type { Observer, Unsubscribable } from 'rxjs';
import type { HttpEvents, Sender } from '../contract/policy';
import type { RequestOptions } from '../options/request-options';
import type { Scope } from '../owners/scope';
import type { OnLeave } from './on-leave';
import type { PlainRequest } from './plain-request';

/** Where a plain request goes after its policies. */
export interface PolicyEnd {
  send(
    request: HttpRequest<unknown>,
    sender: Sender,
    observer: Observer<HttpEvent<unknown>>,
  ): Unsubscribable;
}

/** What `requestContext` says of a request. */
export interface ContextOptions extends Pick<RequestOptions, 'scope' | 'signal' | 'safe'> {
  readonly onLeave?: OnLeave;
  /** The component that `scope: 'component'` means. */
  readonly component?: Scope;
  /** Runs the policies. It comes with the context, so that an app without one ships none. */
  run(request: HttpRequest<unknown>, caller: PlainRequest, wire: PolicyEnd): HttpEvents;
}

export const CONTEXT_OPTIONS = /* @__PURE__ */ new HttpContextToken<ContextOptions | undefined>(
  () => undefined,
);

/** It asks first, since reading a token adds it to the context. */
export const contextOptionsOf = ({ context }: HttpRequest<unknown>): ContextOptions | undefined =>
  context.has(CONTEXT_OPTIONS) ? context.get(CONTEXT_OPTIONS) : undefined;
