import type { HttpRequest } from '@angular/common/http';
import { untracked } from '@angular/core';
import { Observable } from 'rxjs';
import type { HttpEvents } from '../contract/policy';
import { isReadMethod } from '../options/is-read-method';
import { findOwner } from '../owners/find-owner';
import type { OwnerTree } from '../owners/owner-tree';
import { type RequestAborterInterceptorOptions, WHERE } from './interceptor-options';
import { checkOnLeave } from './on-leave';
import { PlainRequest, type PlainTerms } from './plain-request';
import { type RequestRules, rulesOf } from './request-rules';
import type { Wire } from './wire';

/** Gives a plain request an owner when it is subscribed to, and sends it. */
export function sendPlain(request: HttpRequest<unknown>, wire: Wire, tree: OwnerTree): HttpEvents {
  const rules = rulesOf(request);
  let earlier: PlainRequest | undefined;
  // Inside `computed` or `effect` a request must neither write to the caller's graph nor join it.
  return new Observable((subscriber) =>
    untracked(() => {
      const terms = termsOf(request, rules, wire.options);
      const owner = findOwner(tree, rules?.scope ?? 'page', rules?.component);
      const plain = new PlainRequest(tree, terms, owner, subscriber);
      const sender = { waiters: plain, isRead: terms.isRead };
      plain.url = request.urlWithParams;
      try {
        plain.beginAfter(earlier);
        earlier = plain;
        if (plain.ended) return plain;
        plain.source = wire.inOrder(request, sender, plain, (observer) =>
          rules
            ? rules.run(request, plain, wire).subscribe(observer)
            : wire.send(terms.isRead ? withOwnBody(request) : request, sender, observer),
        );
      } catch (error) {
        plain.error(error);
      }
      return plain;
    }),
  );
}

function termsOf(
  request: HttpRequest<unknown>,
  rules: RequestRules | undefined,
  { onLeave: byDefault = 'yield', safe }: RequestAborterInterceptorOptions,
): PlainTerms {
  const { method } = request;
  const isRead =
    rules?.safe ?? (isReadMethod(method) || (method === 'POST' && safe?.(request) === true));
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

/** The app may change an object before the read is sent again. The policies make their own copy. */
function withOwnBody(request: HttpRequest<unknown>): HttpRequest<unknown> {
  const isJson = request.body && request.detectContentTypeHeader() === 'application/json';
  const text = isJson && request.serializeBody();
  return typeof text === 'string' && text ? request.clone({ body: JSON.parse(text) }) : request;
}
