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

type DefaultOnLeave = NonNullable<RequestAborterInterceptorOptions['onLeave']>;

/** Gives each subscription to a plain request an owner, and sends it. */
export function sendPlain(
  request: HttpRequest<unknown>,
  wire: Wire,
  tree: OwnerTree,
  byDefault: DefaultOnLeave,
): HttpEvents {
  const rules = rulesOf(request);
  // Inside `computed` or `effect` a request must neither write to the caller's graph nor join it.
  return new Observable((subscriber) =>
    untracked(() => {
      const terms = termsOf(request, rules, byDefault);
      const owner = findOwner(tree, rules?.scope ?? 'page', rules?.component);
      const plain = new PlainRequest(tree, terms, owner, subscriber);
      plain.url = request.urlWithParams;
      try {
        plain.begin();
        if (plain.ended) return plain;
        plain.source = rules
          ? rules.run(request, plain, wire).subscribe(plain)
          : // Only the policies copy a body, which could else change before it is sent again.
            wire.send(request, plain, plain, terms.isRead && !request.body);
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
  byDefault: DefaultOnLeave,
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
