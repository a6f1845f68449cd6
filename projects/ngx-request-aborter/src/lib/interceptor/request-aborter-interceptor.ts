import {
  HttpBackend,
  type HttpEvent,
  type HttpInterceptorFn,
  type HttpRequest,
} from '@angular/common/http';
import { inject, InjectionToken, untracked } from '@angular/core';
import { Observable, type Observer, type Unsubscribable } from 'rxjs';
import type { Waiters } from '../contract/caller';
import { CallerContext } from '../contract/caller-context';
import { isAngularBackend } from '../host/backends';
import { isReadMethod } from '../options/is-read-method';
import { findOwner } from '../owners/find-owner';
import { OwnerTree } from '../owners/owner-tree';
import { Connections } from '../policies/yield/connections';
import { Transfer } from '../policies/yield/transfer';
import { show } from '../values/show';
import { mayBeCut } from './may-be-cut';
import { checkOnLeave, type OnLeave } from './on-leave';
import { PlainRequest, type PlainTerms } from './plain-request';
import { type RequestRules, rulesOf } from './request-rules';
import { INTERCEPTORS, type StreamRequest } from './stream-request';

const WHERE = 'requestAborterInterceptor';

/** One token, as each `inject` adds to the cost of every request. */
const APP = /* @__PURE__ */ new InjectionToken(WHERE, {
  factory: () => {
    const tree = inject(OwnerTree);
    const canYield = tree.host.window && isAngularBackend(inject(HttpBackend));
    return { tree, connections: canYield && inject(Connections) };
  },
});

/** Options of `requestAborterInterceptor`. */
export interface RequestAborterInterceptorOptions {
  /** What happens to a plain read when its page is left. Default `'yield'`. */
  onLeave?: OnLeave | ((request: HttpRequest<unknown>) => OnLeave);
  /** How many requests an origin serves at once. Default: 6 on HTTP/1.1, else no limit. */
  connections?: number;
}

/**
 * Lets the reads of a page that was left give their connections to the next page, and sends them
 * again later. It goes last, on the root client, in a `withInterceptors` of its own.
 */
export function requestAborterInterceptor(
  options: RequestAborterInterceptorOptions = {},
): HttpInterceptorFn {
  checkInterceptorOptions(options);
  const { onLeave = 'yield', connections: capacity } = options;

  const interceptor: HttpInterceptorFn = (request: StreamRequest, next) => {
    const { tree, connections } = inject(APP);
    if (request.ɵopen) return request.ɵopen(request, next, connections, capacity);
    const rules = rulesOf(request);

    /** @param hasPolicies - Whether it has passed the app's limit, and carries a copy of its body. */
    const transfer = (
      sent: HttpRequest<unknown>,
      observer: Observer<HttpEvent<unknown>>,
      waiters: Waiters,
      isRead: boolean,
      hasPolicies: boolean,
    ): Unsubscribable =>
      connections
        ? new Transfer(
            connections,
            connections.poolOf(sent.url, capacity),
            hasPolicies ? connections.slots : undefined,
            () => next(sent),
            observer,
            waiters,
            isRead && rules?.onLeave !== 'keep' && (hasPolicies || !sent.body) && mayBeCut(sent),
          ).start()
        : next(sent).subscribe(observer);

    // An interceptor may lend a call's context to a write of its own, such as a token refresh.
    const own = request.context instanceof CallerContext && request.context.own;
    if (own && own.method === request.method) {
      return new Observable((subscriber) =>
        untracked(() => transfer(request, subscriber, own.waiters, own.isRead, true)),
      );
    }

    // Inside `computed` or `effect` a request must neither write to the caller's graph nor join it.
    return new Observable((subscriber) =>
      untracked(() => {
        const terms = termsOf(request, rules, onLeave);
        const owner = findOwner(tree, rules?.scope ?? 'page', rules?.component);
        const plain = new PlainRequest(tree, terms, owner, subscriber);
        plain.url = request.urlWithParams;
        subscriber.add(plain);
        try {
          plain.begin();
          if (plain.ended) return;
          plain.source = rules
            ? rules
                .run(
                  tree,
                  request,
                  plain,
                  terms.isRead,
                  ({ http, waiters }) =>
                    new Observable((wire) => transfer(http, wire, waiters, terms.isRead, true)),
                )
                .subscribe(plain)
            : transfer(request, plain, plain, terms.isRead, false);
          if (subscriber.closed) plain.source.unsubscribe();
        } catch (error) {
          plain.error(error);
        }
      }),
    );
  };
  INTERCEPTORS.add(interceptor);
  return interceptor;
}

function termsOf(
  request: HttpRequest<unknown>,
  rules: RequestRules | undefined,
  byDefault: NonNullable<RequestAborterInterceptorOptions['onLeave']>,
): PlainTerms {
  const { method } = request;
  const isRead = rules?.safe ?? isReadMethod(method);
  let onLeave = rules?.scope ? 'abort' : rules?.onLeave;
  if (!onLeave && isRead) {
    onLeave = typeof byDefault === 'string' ? byDefault : checkOnLeave(byDefault(request), WHERE);
  }
  return {
    method,
    isRead,
    scope: rules?.scope,
    signals: rules?.signal ? [rules.signal] : [],
    abortable: onLeave === 'abort' || !!rules?.signal,
    abortOnLeave: isRead && onLeave === 'abort',
    yields: isRead && onLeave === 'yield',
  };
}

function checkInterceptorOptions(options: RequestAborterInterceptorOptions): void {
  if (typeof ngDevMode === 'undefined' || ngDevMode) {
    if (Object(options) !== options || 'urlWithParams' in options) {
      throw new TypeError(
        `Call it: withInterceptors([${WHERE}()]). It takes an object, or nothing.`,
      );
    }
    const unknown = Object.keys(options).find((name) => !/^(onLeave|connections)$/.test(name));
    if (unknown)
      throw new TypeError(`${WHERE}: unknown option "${unknown}". Use onLeave, connections.`);
  }
  const { onLeave = 'yield', connections = 1 } = options;
  if (typeof onLeave !== 'function') checkOnLeave(onLeave, WHERE);
  if (!(connections >= 1 && Math.floor(connections) === connections)) {
    throw new TypeError(
      `${WHERE}: "connections" must be a whole number, 1 or more, but got ${show(connections)}.`,
    );
  }
}
