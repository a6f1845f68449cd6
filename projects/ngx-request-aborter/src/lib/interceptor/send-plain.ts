import type { HttpRequest } from '@angular/common/http';
import { untracked } from '@angular/core';
import { Observable } from 'rxjs';
import type { HttpEvents } from '../contract/policy';
import { isReadMethod } from '../options/is-read-method';
import { findOwner } from '../owners/find-owner';
import type { OwnerTree } from '../owners/owner-tree';
import { type RequestAborterInterceptorOptions, WHERE } from './interceptor-options';
import { checkOnLeave } from './on-leave';
import { PlainRequest, type PlainSettings } from './plain-request';
import { type ContextOptions, contextOptionsOf } from './context-options';
import type { Wire } from './wire';

/** Gives a plain request an owner when it is subscribed to, and sends it. */
export function sendPlain(request: HttpRequest<unknown>, wire: Wire, tree: OwnerTree): HttpEvents {
  const own = contextOptionsOf(request);
  let earlier: PlainRequest | undefined;
  // Inside `computed` or `effect` a request must neither write to the caller's graph nor join it.
  return new Observable((subscriber) =>
    untracked(() => {
      const settings = settingsOf(request, own, wire.options);
      const owner = findOwner(tree, own?.scope ?? 'page', own?.component);
      const plain = new PlainRequest(tree, settings, owner, subscriber);
      const sender = { waiters: plain, isRead: settings.isRead };
      plain.url = request.urlWithParams;
      try {
        plain.beginAfter(earlier);
        earlier = plain;
        if (plain.ended) return plain;
        plain.source = wire.inOrder(request, sender, plain, (observer) =>
          own
            ? own.run(request, plain, wire).subscribe(observer)
            : wire.send(plain.mayGiveWay ? withOwnBody(request) : request, sender, observer),
        );
      } catch (error) {
        plain.error(error);
      }
      return plain;
    }),
  );
}

function settingsOf(
  request: HttpRequest<unknown>,
  own: ContextOptions | undefined,
  { onLeave: byDefault = 'yield', safe }: RequestAborterInterceptorOptions,
): PlainSettings {
  const { method } = request;
  const isRead =
    own?.safe ?? (isReadMethod(method) || (method === 'POST' && safe?.(request) === true));
  let onLeave = own?.scope ? 'abort' : own?.onLeave;
  if (!onLeave && isRead) {
    onLeave = typeof byDefault === 'string' ? byDefault : checkOnLeave(byDefault(request), WHERE);
  }
  return {
    method,
    isRead,
    scope: own?.scope,
    signals: own?.signal ? [own.signal] : [],
    abortable: onLeave === 'abort' || !!own?.signal,
    abortOnLeave: isRead && onLeave === 'abort',
    yields: isRead && onLeave === 'yield',
  };
}

/** The app may change an object before the read is sent again. The policies make their own copy. */
function withOwnBody(request: HttpRequest<unknown>): HttpRequest<unknown> {
  const isJson = request.body && request.detectContentTypeHeader() === 'application/json';
  const text = isJson && request.serializeBody();
  return typeof text === 'string' ? request.clone({ body: JSON.parse(text) }) : request;
}
